/** The targets of filters that may name an aggregate. */
import {
  AGGREGATE_NAMES,
  AGGREGATES,
  appliesTo,
  defaultAggregate,
  resultType,
  type Measure,
} from "../model/aggregate.ts";
import { targetOf, type Model, type Target } from "../model/model.ts";
import type { Column, ColumnType } from "../model/table.ts";

/** A column under its default aggregate. */
export function measureTarget(column: Column): Target {
  return { ...targetOf(column), aggregationFunction: AGGREGATES[defaultAggregate(column)].query };
}

export function measureOf(model: Model, target: Target): Measure {
  const column = model.target(target);
  const name = target.aggregationFunction?.toLowerCase();
  if (name === undefined) return { column, aggregate: defaultAggregate(column) };
  const aggregate =
    AGGREGATE_NAMES.find((each) => AGGREGATES[each].query?.toLowerCase() === name) ??
    AGGREGATE_NAMES.find((each) => each === name);
  if (!aggregate)
    throw new Error(
      `“${target.aggregationFunction}” is no aggregate. Use Sum, Avg, Min, Max, Count or CountNonNull, or Median, StandardDeviation or Variance.`,
    );
  return { column, aggregate };
}

/** The type of the values that a filter on the target compares. */
export function typeAt(model: Model, target: Target): ColumnType {
  if (target.aggregationFunction === undefined) return model.target(target).type;
  const measure = measureOf(model, target);
  if (!appliesTo(measure.aggregate, measure.column))
    throw new Error(`“${measure.column.name}” does not hold numbers.`);
  return resultType(measure);
}
