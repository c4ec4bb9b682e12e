/** Takes the table out of the rows of a text file or a sheet, and leaves what is round it. */
import type { Value } from "../model/value.ts";
import { isFilled, shown, textOf, type Row } from "./cells.ts";
import { footerChoice, footnoteCount, isTotal, isTotalLabel, noteFootnotes } from "./footer.ts";
import { findTop, headerChoice, isCopy, SAMPLE_ROWS, type Top } from "./header.ts";
import { Refusal, type Reading } from "./options.ts";
import { RawColumn, type RawTable } from "./raw-column.ts";

/** The last rows are held back until the end, since they may be footnotes. */
const HELD_ROWS = 100;

function uniqueNames(cells: Value[]): string[] {
  const names = new Set<string>();
  cells.forEach((cell, at) => {
    const text = cell instanceof Date ? textOf(cell).replace("T00:00:00", "") : textOf(cell);
    const base = text.trim() || `Column${at + 1}`;
    let name = base;
    for (let copy = 1; names.has(name); copy++) name = `${base}_${copy}`;
    names.add(name);
  });
  return [...names];
}

/** The rows below the header, gathered column by column. */
class Body {
  readonly columns: RawColumn[];
  readonly rowNumbers: number[] = [];
  /** The numbers of the rows that repeat the header. */
  readonly copies: number[] = [];
  readonly top: Top;
  readonly #file: string;
  /** Whether a space follows each delimiter. */
  readonly #isPadded: boolean;

  constructor(top: Top, file: string) {
    const names = top.header?.cells ?? [];
    this.top = top;
    this.#file = file;
    this.columns = names.map(() => new RawColumn());
    this.#isPadded = names.length > 1 && names.slice(1).every((name) => /^ /.test(textOf(name)));
  }

  add(row: Row): void {
    const { columns, rowNumbers } = this;
    const { header, end } = this.top;
    const { cells, number } = row;
    if (number <= end) return;
    if (header && isCopy(row, header)) return void this.copies.push(number);
    const width = cells.length > columns.length ? cells.findLastIndex(isFilled) + 1 : 0;
    if (header && width > columns.length) {
      throw new Refusal(
        `Row ${number} of “${this.#file}” has more cells than its header's ${columns.length}: ${shown(row)}. Put quotes round each value that holds the delimiter, or name every column.`,
        "header",
        [...(rowNumbers.length === 0 ? [row] : []), undefined].map(headerChoice),
      );
    }
    while (columns.length < width) columns.push(new RawColumn(rowNumbers.length));
    for (let at = 0; at < columns.length; at++) {
      const cell = cells[at] ?? null;
      columns[at]!.push(this.#isPadded && typeof cell === "string" ? cell.trim() : cell);
    }
    rowNumbers.push(number);
  }
}

/** Adds the rows that end the file, but for footnotes and a total. */
function addLast(body: Body, rows: Row[], reading: Reading): void {
  const { options, notes } = reading;
  const footnotes = options.footer ?? footnoteCount(rows, body.top.kinds);
  const kept = rows.slice(0, Math.max(0, rows.length - footnotes));
  const last = kept.pop();
  for (const row of kept) body.add(row);
  if (!last) return;
  if (options.footer !== undefined) return body.add(last);
  const note = (message: string, footer: number) =>
    notes.push({ message, option: "footer", choices: [footerChoice(footer)] });
  if (isTotal(last, body.columns, body.top.kinds)) {
    note(
      `Row ${last.number} was left out as the total of the rows above it: ${shown(last)}.`,
      footnotes,
    );
  } else {
    body.add(last);
    if (isTotalLabel(last.cells.find(isFilled)))
      note(
        `Row ${last.number} was kept as data, since it is not the sum of the rows above it: ${shown(last)}.`,
        footnotes + 1,
      );
  }
  noteFootnotes(rows.slice(rows.length - footnotes), reading);
}

function noteInnerRows({ columns, rowNumbers, copies }: Body, { notes }: Reading): void {
  if (copies.length > 0) {
    const rows =
      copies.length === 1
        ? `Row ${copies[0]} repeats`
        : `Row ${copies[0]} and ${copies.length - 1} more repeat`;
    const message = `${rows} the header, and ${copies.length === 1 ? "was" : "were"} left out.`;
    notes.push({ message, option: "header", choices: [headerChoice(undefined)] });
  }
  for (const { entries, codes } of columns.slice(0, 3)) {
    const code = entries.findIndex(isTotalLabel);
    const row = code < 0 ? -1 : codes.indexOf(code);
    if (row < 0 || row === codes.length - 1) continue;
    notes.push({
      message: `Row ${rowNumbers[row]} is labelled “${textOf(entries[code]).trim()}”, and counts as data. If it is a total, filter it out.`,
    });
    return;
  }
}

/** Empty rows are left out, and so are columns with neither a name nor a value. */
export async function readGrid(
  batches: AsyncIterable<Row[]> | Iterable<Row[]>,
  reading: Reading,
): Promise<RawTable> {
  const { file, options } = reading;
  const held = HELD_ROWS + (options.footer ?? 0);
  const sampled = SAMPLE_ROWS + (typeof options.header === "number" ? options.header : 0);
  const begin = (rows: Row[]) => new Body(findTop(rows.slice(0, sampled), reading), file);
  let waiting: Row[] = [];
  let body: Body | undefined;
  for await (const batch of batches) {
    waiting = waiting.concat(batch.filter(({ cells }) => cells.some(isFilled)));
    if (waiting.length < sampled + held) continue;
    body ??= begin(waiting);
    for (const row of waiting.splice(0, waiting.length - held)) body.add(row);
  }
  if (!body && waiting.length === 0) throw new Error(`“${file}” is empty. It needs a header row.`);
  body ??= begin(waiting);
  const { header, end } = body.top;
  addLast(
    body,
    waiting.filter(({ number }) => number > end),
    reading,
  );
  noteInnerRows(body, reading);
  const names = uniqueNames(header?.cells ?? body.columns.map(() => null));
  const used = body.columns.flatMap((column, at) =>
    isFilled(header?.cells[at]) || column.entries.some(isFilled)
      ? [[names[at]!, column] as const]
      : [],
  );
  return { columns: new Map(used), rowNumbers: body.rowNumbers };
}
