// Runs one visual on one file in the local host, in a headless browser.

import { statSync } from "node:fs";
import { basename } from "node:path";
import type { Page } from "playwright-core";
import type { Note } from "../www/files/options.ts";
import type { ReportApi } from "../www/report/api.ts";
import { stem, write } from "./files";
import { withHeadlessHost, within } from "./headless";
import type { PreviewOptions } from "./preview-options";
import { flagsFor, printNotes } from "./reading-notes";
import { Failure, say, warn } from "./report";

/** A visual that never returns from `update` would otherwise hang the command. */
const PATIENCE_MS = 120_000;
/** A smaller file is read before anyone wonders what is happening. */
const QUIET_BYTES = 5 * 2 ** 20;

/** Calls the script API, and turns its refusal into a failure with no stack trace. */
async function call<Name extends keyof ReportApi>(
  page: Page,
  name: Name,
  ...args: Parameters<ReportApi[Name]>
) {
  const { value, refusal } = await page.evaluate<{ value?: unknown; refusal?: Note }>(
    `(async () => report.${name}(...${JSON.stringify(args)}))()
      .then((value) => ({ value }), (error) => ({ refusal: { ...error, message: error.message } }))`,
  );
  if (!refusal) return value as Awaited<ReturnType<ReportApi[Name]>>;
  const flags = flagsFor(refusal);
  throw flags ? new Failure(refusal.message, `Choose with ${flags}.`) : new Error(refusal.message);
}

async function draw(page: Page, url: string, options: PreviewOptions): Promise<void> {
  const { data, visual, fields, settings, size, environment, reading, png } = options;
  const uncaught: string[] = [];
  page.on("pageerror", ({ message }) => uncaught.push(message));
  await page.goto(`${url}?bare`);
  await page.waitForFunction("window.report");
  await call(page, "configure", environment);
  if (statSync(data).size > QUIET_BYTES) say(`Reading ${basename(data)}`);
  await call(page, "addTable", { name: stem(data), file: basename(data), ...reading });
  printNotes(data, await call(page, "notes", stem(data)));
  // The DataView that is printed is the first, so the visual gets no more until it has been read.
  if (options.dataview) await call(page, "misbehave", { fetch: "refuse" });
  const id = await call(page, "addVisual", { package: stem(visual), fields, settings, ...size });
  const json =
    options.dataview &&
    (await page.evaluate((id) => JSON.stringify(window.report.dataViews(id)[0], null, 2), id));
  if (options.dataview && png !== undefined) {
    await call(page, "misbehave", {});
    await call(page, "refresh");
  }
  const { error, warning } = await call(page, "inspect", id);
  const failure = error ?? (await call(page, "problems")).errors[0] ?? uncaught[0];
  if (failure !== undefined) throw new Error(`The visual failed: ${failure}`);
  if (json === undefined)
    throw new Failure(
      "The visual got no DataView.",
      "Bind the fields that its conditions ask for, with --bind ROLE=COLUMN.",
    );
  if (warning) warn(`${warning.title}: ${warning.detail}`);
  if (png !== undefined) write(png, await page.locator("iframe").screenshot());
  if (json) console.log(json);
  else
    say(
      png === undefined
        ? "The visual drew without an error. Add --png FILE to see it."
        : `Wrote ${png}`,
    );
}

export async function preview(options: PreviewOptions): Promise<void> {
  const { visual, data, size } = options;
  const viewport = { width: size.width + 100, height: size.height + 100 };
  const late = () => new Error(`The visual did not finish in ${PATIENCE_MS / 1000} s.`);
  await withHeadlessHost({ packages: [visual], data: [data] }, async (browser, url) =>
    within(PATIENCE_MS, draw(await browser.newPage({ viewport }), url, options), late),
  );
}
