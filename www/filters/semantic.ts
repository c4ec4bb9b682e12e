/** A visual's own filter in the internal form that it finds among its `objects`. */
import { expression, SQCompareExpr, type Expression } from "../expression.ts";
import type { Model } from "../model/model.ts";
import type { Column } from "../model/table.ts";
import { parseIsoDate, type Plain } from "../model/value.ts";
import { columnExpr } from "../query/projection.ts";
import { valueType } from "../query/value-type.ts";
import { FILTER_TYPES, targetsOf, type AdvancedFilter, type Filter } from "./filter.ts";

/** In the order of the internal `QueryComparisonKind`. */
const COMPARISONS = ["Is", "GreaterThan", "GreaterThanOrEqual", "LessThan", "LessThanOrEqual"];

/** Power BI writes each of these as the negation of another. */
const OPPOSITES: Record<string, string> = {
  IsNot: "Is",
  DoesNotContain: "Contains",
  DoesNotStartWith: "StartsWith",
  IsNotBlank: "IsBlank",
  IsNotEmptyString: "IsEmptyString",
};

function constant({ type }: Column, value: Plain): Expression {
  const isDate = type === "date" && typeof value === "string";
  return expression("constant", {
    type: valueType(type),
    value: isDate ? parseIsoDate(value) : value,
  });
}

function among(columns: Column[], rows: Plain[][]): Expression {
  const values = rows.map((row) => row.map((value, at) => constant(columns[at]!, value)));
  return expression("in", { args: columns.map(columnExpr), values });
}

function comparison(column: Column, operator: string, value: Plain = null): Expression {
  const opposite = OPPOSITES[operator];
  if (opposite) return expression("not", { arg: comparison(column, opposite, value) });
  if (operator === "IsBlank") return comparison(column, "Is", null);
  if (operator === "IsEmptyString") return comparison(column, "Is", "");
  const sides = { left: columnExpr(column), right: constant(column, value) };
  if (operator === "Contains") return expression("contains", sides);
  if (operator === "StartsWith") return expression("startsWith", sides);
  return SQCompareExpr(COMPARISONS.indexOf(operator), sides.left, sides.right);
}

function advanced({ target, logicalOperator, conditions }: AdvancedFilter, model: Model) {
  const [left, right] = conditions
    .filter(({ operator }) => operator !== "None")
    .map(({ operator, value }) => comparison(model.target(target), operator, value));
  return right ? expression(logicalOperator === "Or" ? "or" : "and", { left, right }) : left;
}

/** Undefined for a filter that keeps everything, and for the kinds that came after this form. */
function conditionOf(filter: Filter, model: Model): Expression | undefined {
  const columns = targetsOf(filter).map((target) => model.target(target));
  switch (filter.filterType) {
    case FILTER_TYPES.basic: {
      if (filter.operator === "All") return undefined;
      const arg = among(
        columns,
        filter.values.map((value) => [value]),
      );
      return filter.operator === "In" ? arg : expression("not", { arg });
    }
    case FILTER_TYPES.tuple:
      return among(
        columns,
        filter.values.map((tuple) => tuple.map(({ value }) => value)),
      );
    case FILTER_TYPES.advanced:
      return advanced(filter, model);
    default:
      return undefined;
  }
}

export function semanticFilter(filters: Filter[], model: Model): object {
  const tables = filters.flatMap(targetsOf).map((target) => model.target(target).entity);
  const items = tables.map((entity) => [entity.slice(0, 1).toLowerCase(), { entity }] as const);
  const conditions = filters.flatMap((filter) => conditionOf(filter, model) ?? []);
  return {
    fromValue: { items: Object.fromEntries(items) },
    whereItems: conditions.map((condition) => ({ condition })),
  };
}
