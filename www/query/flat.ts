/** The two mappings with no second axis: single and table. */
import type { Mapping } from "../capabilities.ts";
import type { TableRow } from "../data-view.ts";
import { Crossing } from "./crossing.ts";
import { columnExpr, isMeasure } from "./projection.ts";
import { rowLimit } from "./reduction.ts";
import { columnsOf, selected, type Request, type Shape } from "./request.ts";
import { mergeObjects } from "./settings.ts";

export function singleShape(request: Request, { role }: NonNullable<Mapping["single"]>): Shape {
  const [field] = selected(request, { for: { in: role } });
  const measure = field && { column: field.column, aggregate: field.aggregate ?? "first" };
  const crossing = new Crossing(request, [], [], []);
  return {
    length: 1,
    limit: { algorithm: "top", count: 1 },
    axes: [],
    cut() {
      if (!field || !measure) return {};
      const objects = mergeObjects(
        field.source.objects,
        crossing.formats({ ...field, ...measure })?.(0),
      );
      if (objects) field.source.objects = objects;
      return { single: { value: request.output(crossing.values(measure)[0] ?? null) } };
    },
  };
}

export function tableShape(request: Request, mapping: NonNullable<Mapping["table"]>): Shape {
  const { settings, output } = request;
  const inWells = selected(request, mapping.rows);
  const fields = request.arrange(inWells);
  const groups = inWells.filter((each) => !isMeasure(each));
  const columns = columnsOf(groups);
  const crossing = new Crossing(request, groups, [], fields.filter(isMeasure));
  const members = crossing.members("down");
  const locate = crossing.locator();
  const pointObjects = settings.forPoints(columns);
  const readers = fields.map((field) => {
    if (!isMeasure(field))
      return { value: (row: number) => field.column.at(row), objects: pointObjects };
    const values = crossing.values(field);
    const formats = crossing.formats(field);
    return {
      value: (row: number) => values[locate(row, 0)!] ?? null,
      objects: formats
        ? (row: number) => mergeObjects(pointObjects?.(row), formats(locate(row, 0)!))
        : pointObjects,
    };
  });
  const hasObjects = readers.some(({ objects }) => objects);
  const custom = request.capabilities.dataReductionCustomization?.table?.rowCount;
  const grand = new Crossing(request, [], [], []);

  function cutRow(member: number): TableRow {
    const row: TableRow = readers.map(({ value }) => output(value(member)));
    if (hasObjects) row.objects = readers.map(({ objects }) => objects?.(member));
    return row;
  }

  return {
    length: members.length,
    limit: rowLimit(mapping.rows?.dataReductionAlgorithm, settings.switched(custom)),
    axes: [groups],
    cut(positions) {
      const rows = positions.map((position) => members[position]!);
      const total = (field: (typeof fields)[number]) =>
        isMeasure(field) ? output(grand.values(field)[0] ?? null) : null;
      return {
        table: {
          columns: fields.map(({ source }) => source),
          rows: rows.map(cutRow),
          ...(groups.length > 0 && {
            identity: rows.map(request.identities.of(request.table, columns)),
            identityFields: columns.map(columnExpr),
          }),
          ...(groups.length > 0 && fields.some(isMeasure) && { totals: fields.map(total) }),
        },
      };
    },
  };
}
