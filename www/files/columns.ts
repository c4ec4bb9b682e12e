/** Gives each column of a file the one type that all its cells have. */
import { typeOf, type ColumnSettings } from "../model/sources.ts";
import type { ColumnData } from "../model/table.ts";
import { keyOf, type Value } from "../model/value.ts";
import { isFilled, isMissing, kindOf, parseBoolean, spelling, textOf } from "./cells.ts";
import { parseDate, type DateOrder } from "./dates.ts";
import { currencyOf, parseNumber, type Decimal } from "./numbers.ts";
import { Ambiguity, quoted, type Reading } from "./options.ts";
import type { RawColumn, RawTable } from "./raw-column.ts";

/** One kind of value, and the two conventions in which it is written. */
interface Spelling<Way extends string> {
  option: "decimal" | "dateOrder";
  ways: Record<Way, string>;
  /** Matches the texts that the two ways could read differently. */
  depends: RegExp;
  parse(this: void, text: string, way: Way): Value | undefined;
  /** Whether a cell of a workbook or of JSON is of this kind already. */
  holds(this: void, cell: Value): boolean;
}

const NUMBERS: Spelling<Decimal> = {
  option: "decimal",
  ways: { point: "a decimal point", comma: "a decimal comma" },
  depends: /[.,．，]/,
  parse: parseNumber,
  holds: (cell) => typeof cell === "number",
};
const DATES: Spelling<DateOrder> = {
  option: "dateOrder",
  ways: { dmy: "the day first", mdy: "the month first" },
  depends: /^(?!\d{4})/,
  parse: parseDate,
  holds: (cell) => cell instanceof Date,
};

/** A column is nearly of a kind when this share of its cells is. */
const NEARLY = 0.6;
const DATE_NAME = /\b(date|day|datum|fecha)\b/i;
const SAMPLED_CELLS = 1000;
const CELLS_BETWEEN_PAUSES = 2 ** 15;

interface Typing {
  name: string;
  raw: RawColumn;
  /** The value of each entry, once the column has a type other than text. */
  values?: Value[];
}

async function readAll(
  { entries }: RawColumn,
  parse: (text: string) => Value | undefined,
  holds: (cell: Value) => boolean,
  reading: Reading,
): Promise<Value[] | undefined> {
  const values: Value[] = [];
  for (const cell of entries) {
    const value = typeof cell === "string" ? parse(spelling(cell)) : holds(cell) ? cell : undefined;
    if (value === undefined && !isMissing(cell)) return undefined;
    if (values.push(value ?? null) % CELLS_BETWEEN_PAUSES === 0) await reading.progress(1);
  }
  return values.some((value) => value !== null) ? values : undefined;
}

/** The column's values in each way that fits all its cells. */
async function fitsOf<Way extends string>(raw: RawColumn, kind: Spelling<Way>, reading: Reading) {
  const fits = new Map<Way, Value[]>();
  const depends = raw.entries.some((cell) => typeof cell === "string" && kind.depends.test(cell));
  for (const way of Object.keys(kind.ways) as Way[]) {
    const [same] = depends ? [] : fits.values();
    const values =
      same ?? (await readAll(raw, (text) => kind.parse(text, way), kind.holds, reading));
    if (values) fits.set(way, values);
  }
  return fits;
}

/** Types the columns that are spelt this way. One that fits both conventions follows the others. */
async function readSpelling<Way extends string>(
  columns: Typing[],
  kind: Spelling<Way>,
  reading: Reading,
  usual?: Way,
): Promise<void> {
  const fitting = new Map<Typing, Map<Way, Value[]>>();
  for (const column of columns) {
    if (!column.values) fitting.set(column, await fitsOf(column.raw, kind, reading));
  }
  const evident = new Set(
    [...fitting.values()].flatMap((fits) => (fits.size === 1 ? [...fits.keys()] : [])),
  );
  const given = reading.options[kind.option] as Way | undefined;
  const way = given ?? (evident.size === 1 ? [...evident][0] : usual);
  const choices = Object.entries<string>(kind.ways).map(([value, label]) => ({ value, label }));
  for (const [column, fits] of fitting) {
    const [one, other] = fits.values();
    column.values = (way && fits.get(way)) ?? one;
    if (given || !one || !other || one === other) continue;
    const open = column.raw.entries.find((_, at) => keyOf(one[at]!) !== keyOf(other[at]!));
    if (open === undefined) continue;
    const cell = quoted(textOf(open));
    if (way === undefined) {
      const cause = `The column “${column.name}” of “${reading.file}” is ambiguous: ${cell} could have ${choices.map(({ label }) => label).join(" or ")}.`;
      throw new Ambiguity(cause, kind.option, choices);
    }
    if (way === usual && evident.has(way)) continue;
    reading.notes.push({
      message: `The column “${column.name}” was read with ${kind.ways[way]}, though ${cell} could go either way.`,
      option: kind.option,
      choices: choices.filter(({ value }) => value !== way),
    });
  }
}

/** Names the first cell that keeps a column of mostly numbers, or mostly dates, as text. */
function oddCellNote({ name, raw: { entries, codes } }: Typing, rowNumbers: number[]) {
  const step = Math.ceil(codes.length / SAMPLED_CELLS);
  const sample = codes.filter((_, row) => row % step === 0).map((code) => entries[code]);
  const kinds = sample.map(kindOf).filter((kind) => kind !== "blank");
  // Codes such as 007 are text on purpose.
  if (sample.some((cell) => /^\s*(0\d+|\d{16,})\s*$/.test(textOf(cell)))) return undefined;
  for (const [kind, { ways, parse }] of [
    ["number", NUMBERS],
    ["date", DATES],
  ] as [string, Spelling<string>][]) {
    const count = kinds.filter((each) => each === kind).length;
    if (count === 0 || count < Math.min(kinds.length * NEARLY, kinds.length - 1)) continue;
    let odd = entries.findIndex((cell) => ![kind, "blank"].includes(kindOf(cell)));
    let fault = `is not a ${kind}`;
    if (odd < 0) {
      const misfit = (way: string) =>
        entries.findIndex(
          (cell) =>
            typeof cell === "string" &&
            !isMissing(cell) &&
            parse(spelling(cell), way) === undefined,
        );
      odd = Math.max(...Object.keys(ways).map(misfit));
      fault = `is written unlike the ${kind}s above it`;
    }
    return `The column “${name}” stays text, because ${quoted(textOf(entries[odd]))} in row ${rowNumbers[codes.indexOf(odd)]} ${fault}.`;
  }
  return undefined;
}

/** Excel counts days from 1900, and these are the years 1968 to 2064. */
function isSerialDate(value: Value): boolean {
  return value === null || (typeof value === "number" && value > 25_000 && value < 60_000);
}

function noteColumns(columns: Typing[], rowNumbers: number[], { notes }: Reading): void {
  const marks = new Set<string>();
  for (const column of columns) {
    const { name, values, raw } = column;
    const message = values ? undefined : oddCellNote(column, rowNumbers);
    if (message) notes.push({ message });
    values?.forEach((value, at) => {
      if (value === null && isFilled(raw.entries[at])) marks.add(quoted(textOf(raw.entries[at])));
    });
    if (!values) continue;
    if (DATE_NAME.test(name) && values.some(isFilled) && values.every(isSerialDate))
      notes.push({
        message: `The column “${name}” stays numbers, which may be Excel's serial dates. If so, format it as dates in Excel and save it again.`,
      });
    const sample = raw.entries.slice(0, SAMPLED_CELLS);
    const currencies = new Set(sample.flatMap((cell) => currencyOf(textOf(cell).trim()) ?? []));
    if (currencies.size > 1 && typeOf(values) !== "date")
      notes.push({
        message: `The column “${name}” mixes ${[...currencies].join(" and ")}. Its amounts were read without their currencies.`,
      });
  }
  if (marks.size > 0)
    notes.push({
      message: `Among numbers and dates, ${[...marks].join(", ")} ${marks.size > 1 ? "were" : "was"} read as blank.`,
    });
}

/** A column of nothing but the marks that a file's numbers have for blank is one of numbers too. */
function readBlankColumns(columns: Typing[]): void {
  const marks = new Set(
    columns.flatMap(({ raw, values }) =>
      values ? raw.entries.filter((_, at) => values[at] === null) : [],
    ),
  );
  for (const column of columns) {
    const filled = column.values ? [] : column.raw.entries.filter(isFilled);
    if (filled.length > 0 && filled.every((cell) => marks.has(cell)))
      column.values = column.raw.entries.map(() => null);
  }
}

/** `decimal` is the mark that the file's format implies where its cells do not show one. */
export async function typeColumns(
  { columns, rowNumbers }: RawTable,
  reading: Reading,
  settings: Record<string, ColumnSettings> = {},
  decimal?: Decimal,
): Promise<ColumnData[]> {
  const all = [...columns].map(([name, raw]): Typing => ({ name, raw }));
  const open = all.filter(({ name }) => settings[name]?.type !== "text");
  for (const column of open) {
    column.values = await readAll(
      column.raw,
      parseBoolean,
      (cell) => typeof cell === "boolean",
      reading,
    );
  }
  await readSpelling(open, NUMBERS, reading, decimal);
  await readSpelling(open, DATES, reading);
  readBlankColumns(open);
  noteColumns(open, rowNumbers, reading);
  return all.map(({ name, raw: { entries, codes }, values }) => {
    const read = values ?? entries.map((cell) => (isFilled(cell) ? textOf(cell) : null));
    const type = !values ? "text" : values.some(isFilled) ? typeOf(values) : "number";
    return { ...settings[name], name, type, load: () => codes.map((code) => read[code]!) };
  });
}
