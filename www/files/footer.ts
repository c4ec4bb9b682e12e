/** Finds the rows at the end of a table that are not data: footnotes and a total. */
import { sum } from "d3-array";
import type { Value } from "../model/value.ts";
import { isFilled, kindOf, spelling, textOf, type Kind, type Row } from "./cells.ts";
import { filledCount, isTyped, shown } from "./header.ts";
import { parseNumber } from "./numbers.ts";
import type { Choice, Reading } from "./options.ts";
import type { RawColumn } from "./raw-column.ts";

const REMARK =
  /^((data )?(sources?|notes?|footnotes?|quelle|hinweis|anmerkung|fuente|fonte|bron|nota|出典|注|来源)\s*\d?\s*[:：]|©|copyright\b|\(\d+ rows?( affected)?\)$)/i;
/** Data can begin like this too, so these count only on a row that has nothing else. */
const MARKED =
  /^([*†#]|\[\d+\]|\(\d+\)|-{3}|_{3}|(generated|exported|printed|created|downloaded) |end of )/i;
const TOTAL =
  /^((grand |overall )?totals?( general| général| geral)?|sum|summe|gesamt(summe|ergebnis)?|insgesamt|totale|totaal|totalt|suma|razem|celkem|toplam|итого|всего|合計|総計|合计|总计|합계)\s*:?$/i;

export function isTotalLabel(cell: Value | undefined): boolean {
  return typeof cell === "string" && cell.length < 24 && TOTAL.test(cell.trim());
}

/** How many of the last rows are footnotes. `rows` are the filled rows that end the file. */
export function footnoteCount(rows: Row[], kinds: Kind[]): number {
  const lead = ({ cells }: Row) => textOf(cells.find(isFilled)).trim();
  const holdsData = (row: Row) =>
    !REMARK.test(lead(row)) &&
    (row.cells.some(
      (cell, at) => isTyped(kinds[at]) && kindOf(cell) === kinds[at] && !isProse(row),
    ) ||
      kindOf(lead(row)) === "blank");
  // A sentence that has been split at its commas.
  const isProse = ({ cells }: Row) =>
    cells.slice(1).every((cell) => !isFilled(cell) || textOf(cell).startsWith(" ")) &&
    !textOf(rows[0]?.cells[1]).startsWith(" ") &&
    / /.test(textOf(cells[0]).trim()) &&
    kindOf(cells[0]) === "text";
  const gapBefore = (at: number) => rows[at]!.number > rows[at - 1]!.number + 1;
  const start = rows.findLastIndex(holdsData) + 1;
  const isSpaced =
    rows.filter((_, at) => at > 0 && at < (start || rows.length) && gapBefore(at)).length >
    (start || rows.length) / 2;
  const first = rows.findIndex((row, at) => {
    if (at === 0 || at < start) return false;
    const rest = rows.slice(at);
    const isNarrow = (each: Row) => filledCount(each) === 1 || isProse(each);
    const isApart = gapBefore(at) && !isSpaced;
    if (kinds.length === 1 && !isTyped(kinds[0])) return isApart && REMARK.test(lead(row));
    if (!kinds.some(isTyped) && !rest.every(isNarrow)) return false;
    if (REMARK.test(lead(row))) return true;
    const isMisfit = isTyped(kinds[0]) && /\s.+\s/.test(lead(row));
    const isLoose = isNarrow(row) || (isTyped(kinds[0]) && !isTotalLabel(lead(row)));
    return isLoose && (isApart || isMisfit || (isNarrow(row) && MARKED.test(lead(row))));
  });
  return first < 0 ? 0 : rows.length - first;
}

/** Whether a cell is the sum of a column, allowing for the rounding of published figures. */
function addsUp(
  cell: Value | undefined,
  column: RawColumn | undefined,
  tolerance: number,
): boolean {
  return (["point", "comma"] as const).some((decimal) => {
    const read = (each: Value | undefined) =>
      typeof each === "string"
        ? parseNumber(spelling(each), decimal)
        : typeof each === "number"
          ? each
          : undefined;
    const total = read(cell);
    if (total === undefined || !column) return false;
    const numbers = column.entries.map(read);
    return (
      Math.abs(sum(column.codes, (code) => numbers[code]) - total) <= Math.abs(total) * tolerance
    );
  });
}

/** Whether the last row sums the rows above it: under a label in any column, or else in all. */
export function isTotal({ cells }: Row, columns: RawColumn[]): boolean {
  const above = columns[0]?.codes.length ?? 0;
  if (above > 0 && isTotalLabel(cells.find(isFilled))) {
    return cells.some((cell, at) => addsUp(cell, columns[at], 0.005));
  }
  const isSum = (cell: Value, at: number) => !isFilled(cell) || addsUp(cell, columns[at], 1e-9);
  return (
    above > 2 &&
    !isFilled(cells[0]) &&
    cells.some((cell) => Number(cell) !== 0) &&
    cells.every(isSum)
  );
}

export function footerChoice(value: number): Choice {
  const label =
    ["every row kept", "the last row left out"][value] ?? `the last ${value} rows left out`;
  return { value, label };
}

export function noteFootnotes([first, ...others]: Row[], { notes }: Reading): void {
  if (!first) return;
  const last = others.at(-1);
  const rows = last ? `Rows ${first.number} to ${last.number} were` : `Row ${first.number} was`;
  notes.push({
    message: `${rows} left out as ${last ? "footnotes" : "a footnote"}: ${shown(first)}.`,
    option: "footer",
    choices: [footerChoice(0)],
  });
}
