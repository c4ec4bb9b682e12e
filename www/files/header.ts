/** Finds the row that names a table's columns, below any titles. */
import { greatest, mode, pairs, range } from "d3-array";
import type { Value } from "../model/value.ts";
import { isFilled, kindOf, numberIn, textOf, type Kind, type Row } from "./cells.ts";
import { quoted, type Choice, type Reading } from "./options.ts";

/** The header is looked for among this many filled rows, and judged against as many below it. */
export const SAMPLE_ROWS = 200;
const MOST_TITLES = 60;
const UNIT =
  /^(\(.*\)|\[.*\]|(in )?([%\p{Sc}]|[kmM]\p{Sc}|USD|EUR|GBP|CHF|pcs|units?|count|°[CF]|[kmc]?[gml]|[kMG]?Wh?|m?s|min|h|t|-+|yyyy\S*)(\/\S+)?)$/u;

/** A row with the kind of each cell worked out. */
interface Sampled extends Row {
  kinds: Kind[];
}

export interface Top {
  header?: Row;
  /** The number of the last row that is not data, or 0. */
  end: number;
  /** What each column mostly holds. */
  kinds: Kind[];
}

export const isTyped = (kind: Kind | undefined) =>
  kind !== undefined && kind !== "text" && kind !== "blank";
export const filledCount = ({ cells }: Row) => cells.filter(isFilled).length;
const reach = ({ cells }: Row) => cells.findLastIndex(isFilled) + 1;

/** A row as a message shows it. */
export function shown({ cells }: Row): string {
  return quoted(cells.filter(isFilled).map(textOf).join(", "));
}

function columnKinds(rows: Sampled[]): Kind[] {
  return range(Math.max(0, ...rows.map(reach))).map((at) => {
    const kinds = rows.map(({ kinds }) => kinds[at] ?? "blank").filter((kind) => kind !== "blank");
    const share = (kind: Kind) => kinds.filter((each) => each === kind).length / kinds.length;
    const usual = greatest(new Set(kinds), share) ?? "blank";
    return share(usual) < 0.6 ? "text" : usual;
  });
}

/** Whether a row's numbers name columns, as years or the steps of a scale do. */
function countsColumns(row: Sampled, body: Sampled[]): boolean {
  const places = range(row.kinds.length).filter((at) => row.kinds[at] === "number");
  const numbers = ({ cells }: Row) => places.map((at) => numberIn(cells[at]) ?? NaN);
  const areYears = (values: number[]) =>
    new Set(values).size === values.length &&
    values.every((value) => Number.isInteger(value) && value >= 1800 && value <= 2100);
  const areSteps = (values: number[]) => {
    const steps = pairs(values, (a, b) => b - a);
    const isEven = steps.length > 1 && steps.every((step) => step === steps[0]);
    return (
      steps.every((step) => step > 0) && (isEven || steps.length > 3 || values.join() === "0,1")
    );
  };
  const isUnlikeBody = (test: (values: number[]) => boolean) =>
    test(numbers(row)) && body.filter((each) => test(numbers(each))).length < body.length / 2;
  return isUnlikeBody(areYears) || isUnlikeBody(areSteps);
}

/** What the rows below say of a row. Over columns of text they say nothing. */
function roleOf(row: Sampled, body: Sampled[]): "names" | "data" | "unknown" {
  const typed = columnKinds(body).flatMap((kind, at) =>
    isTyped(kind) && (row.kinds[at] ?? "blank") !== "blank" ? [{ kind, own: row.kinds[at] }] : [],
  );
  if (typed.length === 0) return body.length === 0 && row.kinds.some(isTyped) ? "data" : "unknown";
  if (typed.some(({ kind, own }) => own !== kind)) return "names";
  const hasOnlyNumbers = typed.every(({ kind }) => kind === "number");
  return hasOnlyNumbers && countsColumns(row, body) ? "names" : "data";
}

/** The first row of the table itself, and whether it names the columns. */
function tableStart(sample: Sampled[]): { start: number; isHeader: boolean } {
  const width = mode(sample.toReversed(), reach);
  const role = (at: number) => roleOf(sample[at]!, sample.slice(at + 1));
  const gapAfter = (at: number) => (sample[at + 1]?.number ?? 0) > sample[at]!.number + 1;
  const blockEnd = (at: number) =>
    range(at, sample.length).find((each) => gapAfter(each)) ?? sample.length - 1;
  const isWide = (at: number) => {
    const row = sample[at]!;
    // A data frame's index column has no name.
    const named = filledCount(row) + Number(!isFilled(row.cells[0]) && width > 2);
    const isOverNumbers = sample[at + 1]?.kinds.includes("number");
    return (
      row.cells.length >= width && (named >= width * 0.7 || (named > width / 2 && isOverNumbers))
    );
  };
  const isRemark = ({ cells, kinds }: Sampled) =>
    kinds.some(isTyped) || /^#|:$/.test(textOf(cells[0]).trim());
  const isClearHeader = (at: number) =>
    at + 1 < sample.length && isWide(at) && !isRemark(sample[at]!) && role(at) === "names";
  // Lines such as “Report date, 1 March” are as wide as a small table, but a header follows them.
  const isPreamble = (at: number) => {
    const next = blockEnd(at) + 1;
    if (isRemark(sample[at]!) && range(at + 1, Math.min(next, at + 9)).some(isClearHeader))
      return true;
    if (next + 1 >= sample.length || !isWide(next) || isRemark(sample[next]!)) return false;
    const isShorter = next - at < blockEnd(next) + 1 - next;
    if (role(next) !== "names") return isShorter && isRemark(sample[at]!) && role(next) !== "data";
    return isShorter || roleOf(sample[at]!, sample.slice(at + 1, next)) !== "names";
  };

  const start = range(Math.min(sample.length, MOST_TITLES)).find(
    (at) => isWide(at) && !isPreamble(at),
  );
  if (start === undefined) return { start: 0, isHeader: true };
  const [own, above] = [role(start), sample[start - 1]];
  if (own === "names" || !above) return { start, isHeader: own !== "data" || sample.length === 1 };
  // A narrow row right above the data is a header that lacks some names, unless it reads as a title.
  const isPadded = above.cells.length >= width;
  const hasSeveral = filledCount(above) > 1;
  const isShortName = width === 2 && isPadded && !/\d|\s.*\s/.test(textOf(above.cells[0]));
  const isNames =
    own === "data"
      ? hasSeveral || isPadded
      : !gapAfter(start - 1) && !isRemark(above) && (hasSeveral || isShortName);
  return isNames ? { start: start - 1, isHeader: true } : { start, isHeader: own !== "data" };
}

export function headerChoice(row: Row | undefined): Choice {
  return row
    ? { value: row.number, label: `row ${row.number} as the header` }
    : { value: "none", label: "no header" };
}

function noteGuesses(
  sample: Sampled[],
  start: number,
  header: Sampled | undefined,
  { notes }: Reading,
) {
  const note = (message: string, ...rows: (Row | undefined)[]) =>
    notes.push({ message, option: "header", choices: rows.map(headerChoice) });
  const [first, top, next] = [sample[0]!, sample[start]!, sample[start + 1]];
  if (start > 0) {
    const rows =
      start === 1
        ? `Row ${first.number} was`
        : `Rows ${first.number} to ${sample[start - 1]!.number} were`;
    note(`${rows} left out as a title: ${shown(first)}.`, first);
  }
  if (!header) {
    note(`Row ${top.number} looks like data, so the columns are named Column1 and so on.`, top);
    return;
  }
  const body = sample.slice(start + 1);
  const recurs = header.cells.some(
    (cell, at) =>
      isFilled(cell) && body.some((row) => row.cells[at] === cell && !isCopy(row, header)),
  );
  if (next && header.cells.slice(1, reach(next)).some((cell) => !isFilled(cell))) {
    note(
      `Row ${top.number} was taken as the header, though it lacks a name: ${shown(top)}.`,
      next,
      undefined,
    );
  } else if (recurs || (header.kinds.some(isTyped) && !isPlainlyHeader(header, body))) {
    note(
      `Row ${top.number} was taken as the header, though it could be data: ${shown(top)}.`,
      undefined,
    );
  }
}

/** Whether text over a column of numbers or dates, or a run of periods, settles that it is a header. */
function isPlainlyHeader(header: Sampled, body: Sampled[]): boolean {
  const isOverTyped = columnKinds(body).some(
    (kind, at) => isTyped(kind) && header.kinds[at] === "text",
  );
  return isOverTyped || (header.kinds.filter(isTyped).length > 1 && header.kinds[0] === "text");
}

/** Whether a row repeats the header, as it does where files have been joined. */
export function isCopy({ cells }: Row, header: Row): boolean {
  const bare = (cell: Value | undefined) => textOf(cell).replace("\uFEFF", "");
  return (
    header.cells.length > 1 &&
    header.cells.every((name, at) => name === cells[at] || (at === 0 && name === bare(cells[0])))
  );
}

/** A header that has been asked for need not name every column that the rows below it have. */
function widened({ number, cells }: Row, sample: Row[]): Row {
  const body = sample.filter((row) => row.number > number);
  const width = Math.max(cells.length, body.length > 0 ? mode(body, reach) : 0);
  return { number, cells: range(width).map((at) => cells[at] ?? "") };
}

/** Whether a row gives the units of the columns, or only underlines their names. */
function isUnits(row: Sampled, body: Sampled[]): boolean {
  const isUnit = (cell: Value, at: number) =>
    row.kinds[at] === "blank" || UNIT.test(textOf(cell).trim());
  const isRule = row.cells.length > 1 && row.cells.every((cell) => /^[-\s]*$/.test(textOf(cell)));
  return row.cells.every(isUnit) && (isRule || roleOf(row, body) === "names");
}

/** Takes the first filled rows of a file, of which there is at least one. */
export function findTop(rows: Row[], reading: Reading): Top {
  const sample = rows.map((row) => ({ ...row, kinds: row.cells.map(kindOf) }));
  const top = (header: Row | undefined, end: number): Top => ({
    header,
    end,
    kinds: columnKinds(sample.filter(({ number }) => number > end)),
  });
  const given = reading.options.header;
  if (given === "none") return top(undefined, 0);
  if (given !== undefined) {
    const header = rows.find(({ number }) => number === given);
    if (header) return top(widened(header, sample), given);
    throw new Error(
      `Row ${given} of “${reading.file}” is empty or missing, so it cannot be the header.`,
    );
  }
  const { start, isHeader } = tableStart(sample.slice(0, SAMPLE_ROWS));
  const first = sample[start]!;
  noteGuesses(sample, start, isHeader ? first : undefined, reading);
  if (!isHeader) return top(undefined, first.number - 1);
  const [next, ...body] = sample.slice(start + 1);
  const note = (message: string, row: Row) =>
    reading.notes.push({ message, option: "header", choices: [headerChoice(row)] });
  if (next && isUnits(next, body)) {
    note(`Row ${next.number} was left out as units, not values: ${shown(next)}.`, first);
    return top(first, next.number);
  }
  if (next && !isCopy(next, first) && !next.kinds.some(isTyped) && roleOf(next, body) === "names")
    note(
      `Row ${next.number} was kept as data, though it could be a second header: ${shown(next)}.`,
      next,
    );
  return top(first, first.number);
}
