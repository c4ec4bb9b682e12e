// Takes one package through the reviewers' list in a headless browser, with no network.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Browser } from "playwright-core";
import { Report } from "../remote/report";
import { readPackage } from "../../www/files/package.ts";
import { stem } from "../files";
import { Bindings } from "./bindings";
import { counted } from "./findings";
import { makeRows, TABLE, type Row } from "./rows";
import { Halt, Session } from "./session";
import { GROUPS, start } from "./trials";

export interface CheckOptions {
  groups: string[];
  /** How many rows “many rows” has. */
  rows: number;
  pictures?: string;
}

/** What a call of each host method shows that the visual can do. */
const ABILITIES = {
  select: "selects",
  applyJsonFilter: "filters",
  applySelectionFilter: "filters",
  "tooltip.show": "shows tooltips",
  showContextMenu: "has a context menu",
};

/** Source text, which the page reads far sooner than it does an argument of Playwright's. */
function sourceOf(rows: Row[]): string {
  const marked = JSON.stringify(rows, (_, cell: unknown) =>
    typeof cell === "number" && !Number.isFinite(cell) ? `\0${cell}` : cell,
  );
  return marked.replace(/"\\u0000(-?\w+)"/g, "$1");
}

/** Prints the findings, and says whether the package is free of faults. */
export async function check(
  browser: Browser,
  url: string,
  file: string,
  options: CheckOptions,
): Promise<boolean> {
  const { capabilities } = readPackage(basename(file), readFileSync(file));
  const bindings = new Bindings(capabilities);
  const rows = makeRows(bindings.columns, options.rows);
  const page = await browser.newPage({ viewport: { width: 2000, height: 1100 } });
  await page.route(
    (address) => !address.href.startsWith(url),
    (route) => route.abort(),
  );
  const report = new Report(page);
  const session = new Session(report, {
    name: stem(file),
    capabilities,
    pictures: options.pictures,
  });
  const context = { session, bindings, cases: [...rows.keys()], fields: bindings.usual ?? {} };
  const seen: string[] = [];
  let ending = "";
  try {
    await report.goto(`${url}?bare`);
    const columns = Object.fromEntries(bindings.columns.map(({ name, type }) => [name, { type }]));
    const table = JSON.stringify({ name: TABLE, columns, defaultFormats: true });
    await page.evaluate(
      `report.addTable({ ...${table}, rows: ${sourceOf([...rows.values()].flat())} })`,
    );
    if (await start(context)) seen.push("draws");
    const { length } = session.observer.controls;
    if (length > 0) seen.push(`offers ${counted(length, "setting")}`);
    for (const group of options.groups) await GROUPS[group]!(context);
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    ending = ` The check ended early, because ${error.message}.`;
  } finally {
    await page.context().close();
  }
  const { findings, observer, trials } = session;
  for (const [method, ability] of Object.entries(ABILITIES))
    if (observer.called.has(method)) seen.push(ability);
  const faults = findings.count("fault");
  const verdict = `${counted(faults, "fault")} and ${counted(findings.count("warning"), "warning")} in ${counted(trials, "trial")}.`;
  const abilities =
    seen.length > 0 ? ` It ${new Intl.ListFormat("en-GB").format(new Set(seen))}.` : "";
  console.log(
    [...findings.lines(rows), `${basename(file)}: ${verdict}${ending}${abilities}`].join("\n"),
  );
  return faults === 0;
}
