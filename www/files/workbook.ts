/** Reads a sheet of an Excel workbook. It loads on demand, with its library. */
import { strFromU8, unzipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import type { Value } from "../model/value.ts";
import { fromUtcFields, isFilled, type Row } from "./cells.ts";
import { Refusal, type Reading } from "./options.ts";
import { refuseOver, UNPACKED_DATA_LIMIT } from "./size.ts";

const INDEX = "xl/workbook.xml";

interface Sheet {
  sheet: string;
  data: Value[][];
}

async function sheetsOf(bytes: Uint8Array, file: string): Promise<Sheet[]> {
  const damaged = () => new Error(`“${file}” is damaged. Open it in Excel, and save it again.`);
  const parts = new Map<string, number>();
  try {
    unzipSync(bytes, { filter: ({ name, originalSize }) => !parts.set(name, originalSize) });
  } catch {
    throw damaged();
  }
  if (!parts.has(INDEX)) {
    throw new Error(
      `“${file}” is a zip file, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.`,
    );
  }
  refuseOver(
    `${file}, unpacked,`,
    [...parts.values()].reduce((a, b) => a + b),
    UNPACKED_DATA_LIMIT,
  );
  try {
    return (await readWorkbook(new Uint8Array(bytes).buffer, { trim: false })) as Sheet[];
  } catch {
    throw damaged();
  }
}

/** Whether Excel shows each sheet, in the workbook's order. The library does not say. */
function visibility(bytes: Uint8Array): boolean[] {
  const [index] = Object.values(unzipSync(bytes, { filter: ({ name }) => name === INDEX }));
  const tags = strFromU8(index!).match(/<(\w+:)?sheet\s[^>]*>/g) ?? [];
  return tags.map((tag) => !/\sstate=["'](hidden|veryHidden)/.test(tag));
}

/** A cover or a page of notes has one row or one column. */
function holdsTable({ data }: Sheet): boolean {
  return data.slice(0, 200).filter((cells) => cells.filter(isFilled).length > 1).length > 1;
}

/** The rows of the sheet that is named, or else of the first visible one that holds a table. */
export async function readSheet(
  bytes: Uint8Array,
  { file, options, notes }: Reading,
): Promise<Row[]> {
  const sheets = await sheetsOf(bytes, file);
  const filled = sheets.filter(({ data }) => data.some((cells) => cells.some(isFilled)));
  const isVisible = visibility(bytes);
  const shown = filled.filter((each) => isVisible[sheets.indexOf(each)]);
  const chosen =
    options.sheet === undefined
      ? (shown.find(holdsTable) ?? shown[0] ?? filled[0])
      : sheets.find(({ sheet }) => sheet.toLowerCase() === options.sheet?.toLowerCase());
  const choices = filled
    .filter((each) => each !== chosen)
    .map(({ sheet }) => ({ value: sheet, label: `the sheet “${sheet}”` }));
  if (options.sheet !== undefined && !chosen) {
    throw new Refusal(`“${file}” has no sheet “${options.sheet}”.`, "sheet", choices);
  }
  if (options.sheet === undefined && chosen && choices.length > 0) {
    const message = `Of ${filled.length} sheets, only “${chosen.sheet}” was read.`;
    notes.push({ message, option: "sheet", choices });
  }
  // A workbook counts days in fractions, which leave a time a little short of its second.
  const local = (date: Date) => fromUtcFields(new Date(Math.round(date.getTime() / 10) * 10));
  return (chosen?.data ?? []).map((cells, at) => ({
    number: at + 1,
    cells: cells.map((cell) => (cell instanceof Date ? local(cell) : cell)),
  }));
}
