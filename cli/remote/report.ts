// Works a report in the local host, and keeps what goes wrong in it.

import type { Page } from "playwright-core";
import type { ColumnSettings } from "../../www/model/sources.ts";
import type { NewVisual } from "../../www/report/editing.ts";
import type { SavedReport } from "../../www/report/state.ts";
import { remoteApi, type RemoteApi } from "./api";
import { Visual } from "./visual";

type Row = Record<string, string | number | boolean | Date | null | undefined>;
type Columns = Record<string, ColumnSettings>;

export class Report {
  readonly api: RemoteApi;
  /** Console errors and uncaught exceptions, from the page and its frames. */
  readonly errors: string[] = [];
  /** Errors that the test means to cause. */
  readonly expectedErrors: RegExp[] = [];
  /** Turn off for a visual that does not report its rendering. */
  checksRendering = true;

  constructor(readonly page: Page) {
    this.api = remoteApi(page);
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
    page.on("pageerror", (error) => this.errors.push(String(error)));
  }

  async goto(url: string) {
    await this.page.goto(url);
    await this.page.waitForFunction(() => window.report);
  }

  table(name: string, rows: Row[], columns?: Columns) {
    return this.api.addTable({ name, rows, columns });
  }

  /** Makes the rows in the page, so `rowAt` cannot use the test's variables. */
  async generate(name: string, count: number, rowAt: (index: number) => Row, columns?: Columns) {
    const source = `{ ...${JSON.stringify({ name, columns })}, rows: Array.from({ length: ${count} }, (_, index) => (${String(rowAt)})(index)) }`;
    await this.page.evaluate(`window.report.addTable(${source})`);
  }

  /** Adds a `.pbiviz` that is not being served, and gives its name. */
  addPackage(fileName: string, bytes: Uint8Array) {
    const sent = [fileName, Buffer.from(bytes).toString("base64")] as const;
    return this.page.evaluate(
      ([name, text]) =>
        window.report.addPackage(
          name,
          Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)),
        ),
      sent,
    );
  }

  async add(name: string, visual: Omit<NewVisual, "package"> = {}) {
    return this.visual(await this.api.addVisual({ package: name, ...visual }));
  }

  visual(id: string) {
    return new Visual(this, id);
  }

  settled() {
    return this.api.settled();
  }

  /** Opens a saved report, by default this one, in fresh frames and with fresh identities. */
  async reopen(saved?: SavedReport) {
    await this.api.open(saved ?? (await this.api.save()));
  }

  /** Renames a column or a table of inline rows, and reopens. Bound fields keep their query names. */
  async rename(from: string, to: string) {
    const saved = await this.api.save();
    for (const { id, fields } of saved.pages.find(({ name }) => name === saved.page)!.visuals) {
      const columns = (await this.visual(id).dataView())?.metadata.columns ?? [];
      for (const [role, list] of Object.entries(fields)) {
        list.forEach(
          (field, at) =>
            (field.queryName = columns.find(
              ({ rolesIndex }) => rolesIndex?.[role]?.[0] === at,
            )?.queryName),
        );
      }
    }
    const renamed = (part: unknown): unknown => {
      if (typeof part !== "object" || part === null || part instanceof Date)
        return part === from ? to : part;
      if (Array.isArray(part)) return part.map(renamed);
      return Object.fromEntries(
        Object.entries(part).map(([key, value]) => [renamed(key), renamed(value)]),
      );
    };
    await this.reopen(renamed(saved) as SavedReport);
  }

  /** Throws if anything has gone wrong that the test did not expect. */
  async check() {
    const { errors, rendering } = await this.api.problems();
    const isUnexpected = (error: string) =>
      !this.expectedErrors.some((pattern) => pattern.test(error));
    const listed = (heading: string, lines: string[]) =>
      lines.length > 0 ? [heading, ...lines] : [];
    const faults = [
      ...listed(
        "Console errors and refused host calls:",
        [...this.errors, ...errors].filter(isUnexpected),
      ),
      ...listed(
        "Updates without exactly one rendering end:",
        this.checksRendering ? rendering : [],
      ),
    ];
    if (faults.length > 0) throw new Error(faults.join("\n"));
  }
}
