import { range } from "d3-array";
import type { Mapping } from "../capabilities.ts";
import { OPERATION, type DataView, type Delivery } from "../data-view.ts";
import { categoricalResult } from "./categorical.ts";
import { singleResult, tableResult, treeResult } from "./flat.ts";
import { matrixResult } from "./matrix.ts";
import { reduce } from "./reduction.ts";
import type { Request, Result } from "./request.ts";

/** Where `fetchMoreData` stops in either mode. */
export const ROW_LIMIT = 1_048_576;
/** Where it stops when each update holds everything so far. */
const BYTE_LIMIT = 100 * 2 ** 20;

export function nothingMore(dataViews: DataView[]): Delivery {
  return {
    dataViews,
    operationKind: OPERATION.create,
    more: { aggregating: false, incremental: false },
  };
}

type Metadata = Omit<DataView["metadata"], "columns">;

/** A query's result, one DataView for each mapping, handed out window by window. */
export class Query {
  #request: Request;
  #metadata: Metadata;
  #views: Result[][];
  #windowed?: Result;
  #delivered = 0;

  constructor(request: Request, mappings: Mapping[], metadata: Metadata) {
    this.#request = request;
    this.#metadata = metadata;
    this.#views = mappings.map((mapping) => resultsOf(request, mapping));
    this.#windowed = this.#views.flat().find(({ limit }) => limit.algorithm === "window");
  }

  /** The names of the columns behind each kind of identity in the result. */
  get axes(): string[][] {
    return this.#views
      .flat()
      .flatMap(({ axes }) => axes.map((axis) => axis.map(({ column }) => column.name)));
  }

  first(): Delivery {
    return this.#deliver(0, this.#windowed?.limit.count ?? 0, OPERATION.create);
  }

  /** Each further window starts with the last row of the one before, where it has room to. */
  next(aggregate: boolean): Delivery {
    const count = this.#windowed?.limit.count ?? 0;
    const start = this.#delivered - Math.min(count - 1, 1);
    const delivery = aggregate
      ? this.#deliver(0, start + count, OPERATION.append)
      : this.#deliver(start, start + count, OPERATION.segment);
    if (!aggregate && count > 1) {
      for (const { categorical, table } of delivery.dataViews) {
        for (const part of [categorical, table]) if (part) part.lastMergeIndex = 0;
      }
    }
    return delivery;
  }

  #deliver(start: number, end: number, operationKind: number): Delivery {
    const length = this.#windowed?.length ?? 0;
    this.#delivered = Math.min(end, length, ROW_LIMIT);
    const remains = this.#delivered < length;
    const positions = (result: Result) =>
      result === this.#windowed
        ? range(start, this.#delivered)
        : reduce(result.length, result.limit);
    const dataViews = this.#views.map((results) => {
      const view: DataView = {
        metadata: {
          columns: this.#request.arrange(this.#request.projections).map(({ source }) => source),
          ...this.#metadata,
        },
      };
      for (const result of results) {
        const { columns, ...part } = result.cut(positions(result));
        Object.assign(view, part);
        if (columns) view.metadata.columns = columns;
        if (remains && result === this.#windowed) view.metadata.segment = {};
      }
      view.metadata.columns.push(...(this.#request.undrilled ?? []));
      return view;
    });
    const incremental = remains && this.#delivered < ROW_LIMIT;
    const aggregating = incremental && this.#bytesPerRow() * this.#delivered < BYTE_LIMIT;
    return { dataViews, operationKind, more: { incremental, aggregating } };
  }

  /** Power BI does not say how it measures. This counts the JSON of a few rows, at two bytes a character. */
  #bytesPerRow(): number {
    const result = this.#windowed!;
    const size = (positions: number[]) => 2 * JSON.stringify(result.cut(positions)).length;
    const sample = reduce(this.#delivered, { algorithm: "sample", count: 8 });
    return Math.max(0, size(sample) - size([])) / sample.length;
  }
}

function resultsOf(
  request: Request,
  { single, categorical, table, matrix, tree }: Mapping,
): Result[] {
  return [
    single && singleResult(request, single),
    categorical && categoricalResult(request, categorical),
    table && tableResult(request, table),
    tree && table ? treeResult(request, table) : undefined,
    matrix && matrixResult(request, matrix),
  ].filter((result) => result !== undefined);
}
