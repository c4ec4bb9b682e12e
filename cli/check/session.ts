// Gives one package one input after another, and keeps what each causes.

import { join } from "node:path";
import type { Report } from "../remote/report";
import type { Visual } from "../remote/visual";
import type { Capabilities } from "../../www/capabilities.ts";
import { FILTER_TYPES } from "../../www/filters/filter.ts";
import type { Settings } from "../../www/query/settings.ts";
import { completeReport } from "../../www/report/state.ts";
import { write } from "../files";
import { within } from "../headless";
import { Findings, type Finding, type Input } from "./findings";
import { Observer } from "./observer";
import { BLANK_VALUES, CASE, TABLE } from "./rows";

/** A reviewer waits no longer for one update. */
const PATIENCE_MS = 30_000;

/** Ends a check early, because no further trial could tell anything. */
export class Halt extends Error {}

type Action = (visual: Visual) => Promise<Finding[] | void>;

export interface Subject {
  /** The package's name in the host. */
  name: string;
  capabilities: Capabilities;
  /** The folder for a picture of each trial. */
  pictures?: string;
}

export class Session {
  readonly findings = new Findings();
  readonly observer: Observer;
  readonly report: Report;
  readonly subject: Subject;
  trials = 0;
  #visual?: Visual;
  #instances = 0;
  #last?: Input;

  constructor(report: Report, subject: Subject) {
    this.report = report;
    this.subject = subject;
    this.observer = new Observer(report, subject.capabilities);
  }

  /** Says whether the visual threw. */
  async try(input: Input, action?: Action): Promise<boolean> {
    this.trials++;
    const found = await this.#run(input, action);
    await this.#savePicture(input);
    for (const finding of found) {
      const isNew = input.settings && !this.findings.has(finding);
      this.findings.add(finding, isNew ? await this.#narrowed(input, finding) : input);
    }
    if (!this.observer.called.has("create")) throw new Halt("the visual did not start");
    // What an exception has left behind must not be blamed on the next input.
    const threw = found.some(({ message }) => message.startsWith("It threw"));
    if (threw) await this.#discard();
    return threw;
  }

  /** Adds a further instance of the package, which is created with this input. */
  add(input: Input, place = { x: 0, y: 0 }): Promise<Visual> {
    const id = `visual-${++this.#instances}`;
    return this.report.add(this.subject.name, { id, ...place, ...this.#changesFor(input) });
  }

  async #run(input: Input, action?: Action): Promise<Finding[]> {
    const attempt = async () => {
      if (input.environment ?? this.#last?.environment)
        await this.report.api.configure({
          ...completeReport({}).environment,
          ...input.environment,
        });
      if (this.#visual) await this.#visual.update(this.#changesFor(input));
      const visual = (this.#visual ??= await this.add(input));
      this.#last = input;
      const own = (await action?.(visual)) ?? [];
      return [...(await this.observer.look(visual, input)), ...own];
    };
    try {
      return await within(PATIENCE_MS, attempt(), () => new Halt());
    } catch (error) {
      const hasCrashed = /crashed/i.test(String(error));
      if (!(error instanceof Halt) && !hasCrashed) throw error;
      const message = hasCrashed
        ? "It crashed the browser's tab."
        : `It did not finish in ${PATIENCE_MS / 1000} s.`;
      this.findings.add({ severity: "fault", message }, input);
      throw new Halt("the visual stopped answering");
    }
  }

  #changesFor({ fields, rows, size: [width, height], settings }: Input) {
    const { dataRoles = [] } = this.subject.capabilities;
    const reset = Object.keys(this.#last?.settings ?? {}).map((path) => [path, null] as const);
    const target = { table: TABLE, column: CASE };
    const fieldOf = (field: string) =>
      rows.endsWith(BLANK_VALUES) && !field.includes(":")
        ? { column: field, showAll: true }
        : field;
    return {
      fields: Object.fromEntries(
        dataRoles.map(({ name }) => [name, (fields[name] ?? []).map(fieldOf)]),
      ),
      filters: [{ filterType: FILTER_TYPES.basic, target, operator: "In", values: [rows] }],
      settings: { ...Object.fromEntries(reset), ...settings },
      width,
      height,
    };
  }

  async #discard(): Promise<void> {
    if (this.#visual) await this.report.api.removeVisual(this.#visual.id).catch(() => {});
    this.#visual = undefined;
  }

  /** The input with only those of its settings that the finding needs. */
  async #narrowed(input: Input, { message }: Finding): Promise<Input> {
    const causes = async (settings: Settings) => {
      await this.#discard();
      return (await this.#run({ ...input, settings })).some((each) => each.message === message);
    };
    let needed = Object.entries(input.settings ?? {});
    for (
      let size = Math.ceil(needed.length / 2);
      size >= 1;
      size = size === 1 ? 0 : Math.ceil(size / 2)
    ) {
      for (let start = 0; start < needed.length && needed.length <= 8 * size;) {
        const others = needed.toSpliced(start, size);
        if (others.length > 0 && (await causes(Object.fromEntries(others)))) needed = others;
        else start += size;
      }
    }
    return { ...input, settings: Object.fromEntries(needed) };
  }

  async #savePicture({ name, size: [width, height], environment }: Input): Promise<void> {
    const { pictures } = this.subject;
    if (pictures === undefined || !this.#visual) return;
    const clip = await this.#visual.element.boundingBox();
    if (!clip || Math.min(width, height) * (environment?.zoom ?? 1) < 1) return;
    const words = name
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join("-")
      .slice(0, 60);
    const file = `${this.subject.name}-${String(this.trials).padStart(3, "0")}-${words}.png`;
    write(join(pictures, file), await this.report.page.screenshot({ clip }));
  }
}
