/** Published slicers often list a number as text, having read it back from their own labels. */
import type { Model, Target } from "../model/model.ts";
import type { ColumnType } from "../model/table.ts";
import type { Plain } from "../model/value.ts";
import { FILTER_TYPES, type FilterOf } from "./filter.ts";
import { typeAt } from "./target.ts";

/** Is told of each value that was converted. */
export type Note = (sentence: string) => void;

function asType(value: Plain | undefined, type: ColumnType): Plain | undefined {
  if (type === "text") return typeof value === "number" ? String(value) : value;
  if (typeof value !== "string" || type === "date") return value;
  if (type === "boolean") return /^(true|false)$/i.test(value) ? /^t/i.test(value) : value;
  return /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(value) ? Number(value) : value;
}

/** Gives the values their columns' types where nothing is lost. The filter is not yet checked. */
export function convertValues(filter: FilterOf<unknown>, model: Model, note: Note): void {
  const convert = <Given extends Plain | undefined>(target: Target, value: Given) => {
    const taken = asType(value, typeAt(model, target)) as Given;
    if (taken !== value) {
      const [from, to] = [value, taken].map((each) => JSON.stringify(each));
      note(`The filter's value ${from} was taken as ${to}, to fit “${model.target(target).name}”.`);
    }
    return taken;
  };
  const listed = <Item>(list: Item[] | undefined) => (Array.isArray(list) ? list : []);
  if (filter.filterType === FILTER_TYPES.basic) {
    listed(filter.values).forEach((value, at, all) => (all[at] = convert(filter.target, value)));
  } else if (filter.filterType === FILTER_TYPES.advanced) {
    for (const condition of listed(filter.conditions))
      if (condition?.value) condition.value = convert(filter.target, condition.value);
  } else if (filter.filterType === FILTER_TYPES.tuple) {
    for (const tuple of listed(filter.values))
      listed(filter.target).forEach((target, at) => {
        const element = listed(tuple)[at];
        if (element) element.value = convert(target, element.value);
      });
  }
}
