/** The faults that change what a DataView holds. */
import type { DataView } from "../data-view.ts";
import { wallClock, type Value } from "../model/value.ts";
import type { Misbehaviour } from "../protocol.ts";
import type { Projection } from "../query/projection.ts";
import { valueType } from "../query/value-type.ts";

/** Gives each value the form in which a visual gets it. */
export function outputFor({ dateStrings }: Misbehaviour): (value: Value) => Value {
  return (value) => {
    if (!dateStrings || !(value instanceof Date)) return value;
    return dateStrings === "utc" ? value.toJSON() : wallClock(value);
  };
}

/** Adds the column that dynamic format strings are reported to bring, which has no roles. */
export function addRolelessColumn({ metadata, categorical, table }: DataView): void {
  const name = "__Format";
  const source = {
    displayName: name,
    queryName: name,
    type: valueType("text"),
    expr: {},
    isMeasure: true,
  };
  metadata.columns = [...metadata.columns, source];
  if (table) {
    table.columns.push(source);
    table.totals?.push(null);
    for (const row of table.rows) row.push("0.00");
  }
  const values = categorical?.values;
  if (!values?.groups) return;
  for (const group of values.groups) {
    const [first] = group.values;
    if (!first) continue;
    const own = group.identity
      ? { source: { ...source, groupName: group.name }, identity: group.identity }
      : { source };
    group.values.push({ ...own, values: first.values.map(() => "0.00") });
  }
  values.splice(0, values.length, ...values.groups.flatMap((group) => group.values));
}

/** Names each aggregate as Power BI does once the author has changed it: after the earlier one. */
export function misnameAggregates(projections: Projection[]): void {
  const taken = new Set<string>();
  for (const { aggregate, source } of projections) {
    const path = /^\w+(\(.*\))$/.exec(source.queryName)?.[1];
    if (!aggregate || path === undefined) continue;
    const name = `${aggregate === "sum" ? "Avg" : "Sum"}${path}`;
    source.queryName = name;
    for (let copy = 1; taken.has(source.queryName); copy++) source.queryName = `${name}${copy}`;
    taken.add(source.queryName);
  }
}
