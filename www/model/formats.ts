/** The formats that Power BI's editor gives to columns as it loads them. */
import { resultType, type Aggregate } from "./aggregate.ts";
import type { Column } from "./table.ts";
import type { Value } from "./value.ts";

const hasTime = (cell: Value) =>
  cell instanceof Date && cell.getHours() + cell.getMinutes() + cell.getSeconds() > 0;

export function defaultFormat(column: Column, aggregate?: Aggregate): string | undefined {
  switch (aggregate ? resultType({ column, aggregate }) : column.type) {
    case "integer":
      return "0";
    case "date":
      return column.cells.some(hasTime) ? "G" : "dddd, MMMM d, yyyy";
    default:
      return undefined;
  }
}
