import type { Source } from "../data-view.ts";
import { AGGREGATES, isCount, type Aggregate, type Measure } from "../model/aggregate.ts";
import type { Model } from "../model/model.ts";
import type { Column } from "../model/table.ts";
import { displayName, type Field, type Fields } from "./fields.ts";
import { fieldType } from "./value-type.ts";

/** A field of a query, with the metadata column that describes it. */
export interface Projection {
  column: Column;
  aggregate?: Aggregate;
  formatBy?: Column;
  source: Source;
}

export type MeasureProjection = Projection & Measure;

export function isMeasure(projection: Projection): projection is MeasureProjection {
  return projection.aggregate !== undefined;
}

/** A field that is bound to several roles is one column with all of them. */
export function project(model: Model, fields: Fields): Projection[] {
  const projections = new Map<string, Projection>();
  for (const [role, list] of Object.entries(fields)) {
    list.forEach((field, position) => {
      const fresh = projectField(model, field);
      const id = JSON.stringify([fresh.source.queryName, fresh.source.displayName]);
      if (!projections.has(id)) projections.set(id, fresh);
      const { source } = projections.get(id)!;
      source.roles = { ...source.roles, [role]: true };
      source.rolesIndex = {
        ...source.rolesIndex,
        [role]: [...(source.rolesIndex?.[role] ?? []), position],
      };
    });
  }
  return [...projections.values()];
}

export function queryName(model: Model, field: Field): string {
  if (field.queryName !== undefined) return field.queryName;
  const { level } = model.column(field.column, field.table).options;
  const path = `${field.table}.${level ? `${level.of}.Variation.Date Hierarchy.${level.name}` : field.column}`;
  if (!field.aggregate) return path;
  const { query, title } = AGGREGATES[field.aggregate];
  return isModelMeasure(field) ? `${field.table}.${title} ${field.column}` : `${query}(${path})`;
}

function projectField(model: Model, field: Field): Projection {
  const { aggregate } = field;
  const column = model.column(field.column, field.table);
  const format = field.formatBy
    ? undefined
    : (field.format ?? (isCount(aggregate) ? undefined : column.options.format));
  const source: Source = {
    displayName: displayName(model, field),
    queryName: queryName(model, field),
    type: fieldType(column, aggregate),
    expr: aggregate ? measureExpr({ column, aggregate }, isModelMeasure(field)) : fieldExpr(column),
    ...(format !== undefined && { format }),
    ...(aggregate ? { isMeasure: true } : { identityExprs: [columnExpr(column)] }),
  };
  const formatBy = field.formatBy === undefined ? undefined : column.table.column(field.formatBy);
  return { column, aggregate, formatBy, source };
}

const KINDS = {
  entity: 0,
  column: 2,
  measure: 3,
  aggregate: 4,
  variation: 5,
  hierarchy: 6,
  level: 7,
};

function expr(kind: keyof typeof KINDS, parts: object): object {
  return { _kind: KINDS[kind], ...parts, kind: KINDS[kind] };
}

function boundEntity({ table }: Column): object {
  return expr("entity", { entity: table.name, variable: table.name.slice(0, 1).toLowerCase() });
}

export function columnExpr(column: Column): object {
  return expr("column", { source: expr("entity", { entity: column.entity }), ref: column.ref });
}

function fieldExpr(column: Column): object {
  const { level } = column.options;
  if (!level) return expr("column", { source: boundEntity(column), ref: column.name });
  const variation = expr("variation", {
    arg: boundEntity(column),
    name: "Variation",
    property: level.of,
  });
  return expr("level", {
    arg: expr("hierarchy", { arg: variation, hierarchy: "Date Hierarchy" }),
    level: level.name,
  });
}

/** A measure that is defined in the model names no aggregate, so nothing tells whether it adds up. */
function isModelMeasure({ aggregate, dax = false }: Field): boolean {
  return dax || aggregate === "join";
}

function measureExpr({ column, aggregate }: Measure, isInModel: boolean): object {
  const { func, title } = AGGREGATES[aggregate];
  return isInModel
    ? expr("measure", { source: boundEntity(column), ref: `${title} ${column.name}` })
    : expr("aggregate", { arg: fieldExpr(column), func });
}
