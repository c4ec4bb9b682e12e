/** The dialog in which an author overrules how a file is read. */
import type { FileKind, FileTable } from "../files/data.ts";
import { WORDS, type ReadOptions } from "../files/options.ts";
import type { FileSource } from "../report/state.ts";
import { h, input, select } from "./dom.ts";
import { showDialog } from "./popups.ts";

interface Field {
  label: string;
  kinds: FileKind[];
  /** Each value with its label. A field without them takes a number. */
  values?: [string, string][];
}

const ENCODINGS = {
  "utf-8": "Unicode",
  "utf-16le": "Unicode",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  "euc-jp": "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
  macintosh: "Old Mac",
};

const GRIDS: FileKind[] = ["delimited", "workbook"];
const TYPED: FileKind[] = [...GRIDS, "json"];

function fieldsFor({ notes }: FileTable): Record<keyof ReadOptions, Field> {
  const sheets = notes.flatMap(({ option, choices = [] }) => (option === "sheet" ? choices : []));
  return {
    encoding: {
      label: "Encoding",
      kinds: ["delimited", "json", "markdown"],
      values: Object.entries(ENCODINGS).map(([name, script]) => [name, `${script} (${name})`]),
    },
    sheet: {
      label: "Sheet or list",
      kinds: ["workbook", "json"],
      values: sheets.map(({ value }) => [String(value), String(value)]),
    },
    delimiter: {
      label: "Delimiter",
      kinds: ["delimited"],
      values: WORDS.delimiter.map((name) => [name, name[0]!.toUpperCase() + name.slice(1)]),
    },
    header: { label: "Header row, or 0 for none", kinds: GRIDS },
    footer: { label: "Rows to leave out at the end", kinds: GRIDS },
    decimal: {
      label: "Decimal mark",
      kinds: TYPED,
      values: [
        ["point", "Point"],
        ["comma", "Comma"],
      ],
    },
    dateOrder: {
      label: "Dates",
      kinds: TYPED,
      values: [
        ["dmy", "Day first"],
        ["mdy", "Month first"],
      ],
    },
    markdown: {
      label: "Rows",
      kinds: ["markdown"],
      values: [
        ["lines", "Lines"],
        ["chunks", "Chunks"],
      ],
    },
  };
}

/** Resolves with the options that were changed, or with nothing if the dialog is cancelled. */
export async function askReadOptions(
  source: FileSource,
  table: FileTable,
): Promise<ReadOptions | undefined> {
  const changes: Record<string, string | number | undefined> = {};
  const control = (option: keyof ReadOptions, { label, values }: Field) => {
    const current = source[option];
    if (!values) {
      const change = (text: string) =>
        (changes[option] =
          text === "" ? undefined : Number(text) || (option === "header" ? "none" : 0));
      const value = String(current ?? "").replace("none", "0");
      return input(label, value, change, { type: "number", min: "0", placeholder: "Automatic" });
    }
    const automatic = option === "markdown" ? "auto" : undefined;
    const all = new Map<string | undefined, string>([[automatic, "Automatic"], ...values]);
    if (typeof current === "string" && !all.has(current)) all.set(current, current);
    return select(label, [...all], current, (value) => (changes[option] = value));
  };
  const rows = Object.entries(fieldsFor(table))
    .filter(([, { kinds }]) => kinds.includes(table.kind))
    .map(([option, field]) =>
      h("label", {}, field.label, control(option as keyof ReadOptions, field)),
    );
  const form = h("div.read-options", {}, ...rows);
  const pressed = await showDialog(`Read “${source.file}”`, [form], ["Read", "Cancel"]);
  return pressed === "Read" ? changes : undefined;
}
