import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { parseArgs } from "node:util";
import { propertyAt, type Capabilities } from "../www/capabilities.ts";
import { encodingNamed } from "../www/files/encodings.ts";
import { DELIMITERS, WORDS, type ReadOptions } from "../www/files/options.ts";
import { readPackage } from "../www/files/package.ts";
import { DATA_LIMIT, PACKAGE_LIMIT } from "../www/files/size.ts";
import { THEMES } from "../www/report/themes.ts";
import { checkFile } from "./files";
import { Failure } from "./report";

type PreviewArguments = ReturnType<typeof readPreviewArguments>;
export type PreviewOptions = ReturnType<typeof optionsFor>;

const OPTIONS = {
  bind: { type: "string", multiple: true },
  set: { type: "string", multiple: true },
  png: { type: "string" },
  dataview: { type: "boolean", default: false },
  visual: { type: "string" },
  size: { type: "string", default: "800x500" },
  locale: { type: "string", default: "en-US" },
  theme: { type: "string", default: "light" },
  "date-order": { type: "string" },
  decimal: { type: "string" },
  encoding: { type: "string" },
  delimiter: { type: "string" },
  sheet: { type: "string" },
  header: { type: "string" },
  footer: { type: "string" },
  markdown: { type: "string" },
} as const;

function pair(flag: string, text: string, form: string): [string, string] {
  const at = text.indexOf("=");
  if (at < 1) throw new Failure(`--${flag} “${text}” is incomplete.`, `Write --${flag} ${form}.`);
  return [text.slice(0, at), text.slice(at + 1)];
}

function oneOf<Choice extends string>(what: string, text: string, choices: Choice[]): Choice {
  if (choices.includes(text as Choice)) return text as Choice;
  throw new Failure(`${what} cannot be “${text}”.`, `Use ${choices.join(", ")}.`);
}

/** Gives a setting the type that the package declares for it. */
function settingValue(capabilities: Capabilities, path: string, text: string): unknown {
  const { bool, numeric, integer, enumeration, formatting } =
    propertyAt(capabilities, path)?.type ?? {};
  if (bool) return oneOf(path, text.toLowerCase(), ["true", "false"]) === "true";
  if (enumeration)
    return oneOf(
      path,
      text,
      enumeration.map(({ value }) => String(value)),
    );
  if (!(numeric ?? integer ?? formatting?.fontSize ?? formatting?.labelDisplayUnits)) return text;
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new Failure(`${path} cannot be “${text}”.`, "Give a number.");
}

function sizeOf(text: string): { width: number; height: number } {
  const [, width, height] = /^([1-9]\d{0,3})x([1-9]\d{0,3})$/.exec(text) ?? [];
  if (!height)
    throw new Failure(`“${text}” is not a size.`, "Write WIDTHxHEIGHT, such as 800x500.");
  return { width: Number(width), height: Number(height) };
}

function localeOf(tag: string): string {
  try {
    return new Intl.Locale(tag).toString();
  } catch {
    throw new Failure(`“${tag}” is not a locale.`, "Give a language tag, such as de-DE.");
  }
}

function countOf(flag: string, text: string, remedy: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new Failure(`--${flag} cannot be “${text}”.`, remedy);
}

function headerOf(text: string): ReadOptions["header"] {
  if (text === "none") return text;
  return countOf("header", text, "Give the number of the header's row, or none.") || "none";
}

/** The character itself will do for its name. */
function delimiterOf(text: string): string {
  const [name = text] =
    Object.entries(DELIMITERS).find(([, character]) => character === text.replace("\\t", "\t")) ??
    [];
  return oneOf("--delimiter", name, WORDS.delimiter);
}

function readingOf(flags: Partial<Record<keyof typeof OPTIONS, unknown>>): ReadOptions {
  const given = <Result>(flag: keyof typeof OPTIONS, read: (text: string) => Result) =>
    typeof flags[flag] === "string" ? read(flags[flag]) : undefined;
  return {
    encoding: given("encoding", encodingNamed),
    delimiter: given("delimiter", delimiterOf),
    sheet: given("sheet", String),
    header: given("header", headerOf),
    footer: given("footer", (text) =>
      countOf("footer", text, "Give the count of rows to leave out."),
    ),
    dateOrder: given("date-order", (text) => oneOf("--date-order", text, WORDS.dateOrder)),
    decimal: given("decimal", (text) => oneOf("--decimal", text, WORDS.decimal)),
    markdown: given("markdown", (text) => oneOf("--markdown", text, WORDS.markdown)),
  } as ReadOptions;
}

/** Refuses whatever can be found wrong before anything is built. */
export function readPreviewArguments(args: string[]) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [data] = positionals;
  if (data === undefined || positionals.length > 1) {
    throw new Failure(
      "preview takes one data file.",
      "For example: preview sales.csv --bind category=Region --bind measure=sum:Sales --png sales.png",
    );
  }
  const { visual, locale, theme } = values;
  checkFile(data, DATA_LIMIT);
  const fields: Record<string, string[]> = {};
  for (const [role, field] of (values.bind ?? []).map((text) =>
    pair("bind", text, "ROLE=[AGG:]COLUMN"),
  )) {
    fields[role] = [...(Object.hasOwn(fields, role) ? fields[role]! : []), field];
  }
  const settings = (values.set ?? []).map((text) => pair("set", text, "OBJECT.PROPERTY=VALUE"));
  return {
    data,
    visual,
    fields,
    settings,
    size: sizeOf(values.size),
    environment: { locale: localeOf(locale), theme: oneOf("--theme", theme, Object.keys(THEMES)) },
    reading: readingOf(values),
    png: values.png,
    dataview: values.dataview,
  };
}

/** Checks the arguments against the package that is to run. */
export function optionsFor(visual: string, given: PreviewArguments) {
  checkFile(visual, PACKAGE_LIMIT);
  if (extname(visual).toLowerCase() !== ".pbiviz")
    throw new Failure(`“${visual}” is not a .pbiviz file.`, "Give --visual a packaged visual.");
  const { capabilities } = readPackage(basename(visual), readFileSync(visual));
  const settings = given.settings.map(
    ([path, text]) => [path, settingValue(capabilities, path, text)] as const,
  );
  return { ...given, visual, settings: Object.fromEntries(settings) };
}
