/** The evidence for what a row is: names, units or data. */
import { greatest, pairs, range } from "d3-array";
import type { Value } from "../model/value.ts";
import { isTyped, numberIn, reach, textOf, type Kind, type Row } from "./cells.ts";

/** Over columns of text, only the words themselves can tell a header. */
const COMMON_NAME =
  /^((first|last|full)[ _]?name|names?|id|code|key|label|type|category|description|item|product|customer|country|region|state|city|town|place|address|e-?mail|role|department|status|rank|age|nom|nombre|nome|naam|land|stadt|ort|pays|ville|país|ciudad)$/i;
const UNIT =
  /^(\(.*\)|\[.*\]|(in )?([%\p{Sc}]|[kmM]\p{Sc}|USD|EUR|GBP|CHF|pcs|units?|count|°[CF]|[kmc]?[gml]|[kMG]?Wh?|m?s|min|h|t|-+|yyyy\S*)(\/\S+)?)$/u;

/** A row with the kind of each cell worked out. */
export interface Sampled extends Row {
  kinds: Kind[];
}

/** What each column mostly holds. */
export function columnKinds(rows: Sampled[]): Kind[] {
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
    pairs(values, (a, b) => Math.abs(b - a)).every((step) => step > 0 && step <= 50) &&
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

/** Whether its only numbers and dates are periods, as in a table with a column for each year. */
export function namesPeriods(row: Sampled, body: Sampled[]): boolean {
  const typed = row.kinds.filter(isTyped);
  if (row.kinds.length < 2) return false;
  if (typed.every((kind) => kind === "number")) return countsColumns(row, body);
  return (
    typed.length > 1 && typed.every((kind) => kind === "date") && roleOf(row, body) === "names"
  );
}

/** Whether a cell is a common name for a column, and not one of several such values in its own. */
export function hasCommonName({ cells }: Row, body: Row[]): boolean {
  const isName = (cell: Value | undefined) => COMMON_NAME.test(textOf(cell).trim());
  return cells.some((cell, at) => isName(cell) && !body.some((row) => isName(row.cells[at])));
}

/** What the rows below say of a row. */
export function roleOf(row: Sampled, body: Sampled[]): "names" | "data" | "unknown" {
  const typed = columnKinds(body).flatMap((kind, at) =>
    isTyped(kind) && (row.kinds[at] ?? "blank") !== "blank" ? [{ kind, own: row.kinds[at] }] : [],
  );
  if (typed.length === 0) return hasCommonName(row, body) ? "names" : "unknown";
  if (typed.some(({ kind, own }) => own !== kind)) return "names";
  const hasOnlyNumbers = typed.every(({ kind }) => kind === "number");
  return hasOnlyNumbers && (countsColumns(row, body) || hasCommonName(row, body))
    ? "names"
    : "data";
}

/** Whether a row gives the units of the columns, or only underlines their names. */
export function isUnits(row: Sampled, body: Sampled[]): boolean {
  const isUnit = (cell: Value, at: number) =>
    row.kinds[at] === "blank" || UNIT.test(textOf(cell).trim());
  const isRule = row.cells.length > 1 && row.cells.every((cell) => /^[-\s]*$/.test(textOf(cell)));
  return row.cells.every(isUnit) && (isRule || roleOf(row, body) === "names");
}
