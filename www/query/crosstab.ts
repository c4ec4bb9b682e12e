import { propertyAt } from "../capabilities.ts";
import type { Objects } from "../data-view.ts";
import { evaluate, type Measure } from "../model/aggregate.ts";
import type { Grouping } from "../model/grouping.ts";
import { compareValues, type Value } from "../model/value.ts";
import { isMeasure, type MeasureProjection, type Projection } from "./projection.ts";
import { columnsOf, type Request } from "./request.ts";

/**
 * The measures at every crossing of two sets of grouping columns. Throughout the queries a member
 * is named by its first row in the table, from which its values and its identity follow.
 */
export class Crosstab {
  #request: Request;
  #measures: MeasureProjection[];
  #down: Projection[];
  #across: Projection[];
  #cells: Grouping;
  #results = new Map<Measure, Value[]>();
  #highlights = new Map<Measure, Value[]>();
  #formats = new Map<Measure, Value[]>();
  #live?: number[];

  constructor(
    request: Request,
    down: Projection[],
    across: Projection[],
    measures: MeasureProjection[],
  ) {
    this.#request = request;
    this.#measures = measures;
    this.#down = down;
    this.#across = across;
    this.#cells = request.table.group(columnsOf([...down, ...across]));
  }

  /** The members on one side that have a cell whose measures are not all blank, in sort order. */
  members(side: "down" | "across"): number[] {
    const projections = side === "down" ? this.#down : this.#across;
    if (projections.length === 0) return [0];
    const { of, first } = this.#request.table.group(columnsOf(projections));
    const isLive = new Uint8Array(first.length);
    for (const row of this.#liveCells()) isLive[of[row]!] = 1;
    return first
      .filter((_, group) => isLive[group])
      .sort(this.#order(projections, side === "down"));
  }

  /** Finds the cell where two members cross. Undefined where no row has both. */
  locator(): (down: number, across: number) => number | undefined {
    const { of } = this.#cells;
    if (this.#across.length === 0) return (down) => of[down] ?? 0;
    const downs = this.#request.table.group(columnsOf(this.#down));
    const acrosses = this.#request.table.group(columnsOf(this.#across));
    const key = (down: number, across: number) =>
      downs.of[down]! * acrosses.first.length + acrosses.of[across]!;
    const cells = new Map(this.#liveCells().map((row) => [key(row, row), of[row]!]));
    return (down, across) => cells.get(key(down, across));
  }

  /** The first row of a cell. */
  rowOf(cell: number): number {
    return this.#cells.first[cell]!;
  }

  values(measure: Measure): Value[] {
    return this.#evaluated(this.#results, measure, measure);
  }

  highlights(measure: Measure): Value[] | undefined {
    const { highlighted } = this.#request;
    return highlighted && this.#evaluated(this.#highlights, measure, measure, highlighted);
  }

  /** A dynamic format string reaches only a visual that declares the property for it. */
  formats(measure: MeasureProjection): ((cell: number) => Objects | undefined) | undefined {
    const { formatBy } = measure;
    if (!formatBy || !propertyAt(this.#request.capabilities, "general.formatString"))
      return undefined;
    const formats = this.#evaluated(this.#formats, measure, {
      column: formatBy,
      aggregate: "first",
    });
    return (cell) =>
      formats[cell] === null ? undefined : { general: { formatString: formats[cell] } };
  }

  #evaluated(
    cache: Map<Measure, Value[]>,
    key: Measure,
    measure: Measure,
    rows?: Int32Array,
  ): Value[] {
    let values = cache.get(key);
    if (!values) {
      const { table } = measure.column;
      const kept = this.#request.rowsOf(table);
      if (table === this.#request.table) {
        values = evaluate(measure, rows ?? kept, this.#cells);
      } else {
        // With no relationship, a measure of another table is the same in every cell.
        const [total = null] = evaluate(measure, kept, table.group([]));
        values = this.#cells.first.map(() => total);
      }
      cache.set(key, values);
    }
    return values;
  }

  #liveCells(): number[] {
    if (this.#live) return this.#live;
    const { of, first } = this.#cells;
    const hasRows = new Uint8Array(first.length);
    for (const row of this.#request.rowsOf(this.#request.table)) hasRows[of[row]!] = 1;
    const results = this.#measures.map((measure) => this.values(measure));
    const showsAll = this.#request.projections.some(({ showAll }) => showAll);
    const hasValue = (cell: number) =>
      showsAll || results.length === 0 || results.some((values) => values[cell] !== null);
    return (this.#live = first.filter((_, cell) => hasRows[cell] && hasValue(cell)));
  }

  /** The sorted fields first, then every grouping column ascending. */
  #order(groups: Projection[], byMeasures: boolean): (a: number, b: number) => number {
    const sorted = this.#request.projections
      .filter((each) => each.source.sort && (isMeasure(each) ? byMeasures : groups.includes(each)))
      .sort((a, b) => a.source.sortOrder! - b.source.sortOrder!);
    const comparers = [...new Set([...sorted, ...groups])].map((projection) => {
      const sign = projection.source.sort === 2 ? -1 : 1;
      if (isMeasure(projection)) {
        const totals =
          this.#across.length === 0 ? this : new Crosstab(this.#request, groups, [], []);
        const values = totals.values(projection);
        const { of } = totals.#cells;
        return (a: number, b: number) => sign * compareValues(values[of[a]!], values[of[b]!]);
      }
      const { ranks, dictionary } = projection.column;
      return (a: number, b: number) =>
        sign * (ranks[dictionary.of[a]!]! - ranks[dictionary.of[b]!]!);
    });
    return (a, b) => {
      for (const compare of comparers) {
        const order = compare(a, b);
        if (order !== 0) return order;
      }
      return 0;
    };
  }
}
