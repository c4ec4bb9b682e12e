import { range } from "d3-array";
import type { Reduction } from "../capabilities.ts";

/** Categories and series share this many data points in a window. */
const WINDOW_CELLS = 30_000;
const DEFAULT_COUNT = 1000;
const ALGORITHMS = ["top", "bottom", "sample", "window"] as const;

export interface Limit {
  algorithm: (typeof ALGORITHMS)[number];
  count: number;
}

function limit(
  reduction: Reduction | undefined,
  custom: unknown,
  least: number,
  most: number,
  fallback: number,
): Limit {
  const algorithm = ALGORITHMS.find((name) => reduction?.[name]) ?? "top";
  const isCustom = typeof custom === "number" && Number.isFinite(custom);
  const count = isCustom
    ? Math.min(Math.max(custom, least), most)
    : (reduction?.[algorithm]?.count ?? fallback);
  return { algorithm, count: Math.max(1, Math.floor(Math.min(count, WINDOW_CELLS))) };
}

/** `custom` is the author's count, and `across` the number of series or columns beside each row. */
export function rowLimit(reduction: Reduction | undefined, custom: unknown, across = 1): Limit {
  const { algorithm, count } = limit(reduction, custom, 15, WINDOW_CELLS, DEFAULT_COUNT);
  return { algorithm, count: Math.min(count, Math.floor(WINDOW_CELLS / Math.max(across, 1))) };
}

export function columnLimit(reduction: Reduction | undefined, custom: unknown): Limit {
  return limit(reduction, custom, 1, 2000, DEFAULT_COUNT);
}

/** The positions that survive, out of `length`. */
export function reduce(length: number, { algorithm, count }: Limit): number[] {
  if (length <= count) return range(length);
  if (algorithm === "bottom") return range(length - count, length);
  if (algorithm !== "sample" || count === 1) return range(count);
  return range(count).map((step) => Math.round((step * (length - 1)) / (count - 1)));
}

/** The count that a mapping names, under whichever algorithm. */
export function countOf(reduction: Reduction | undefined): number {
  return rowLimit(reduction, undefined).count;
}
