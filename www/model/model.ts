import { isCount, type Aggregate } from "./aggregate.ts";
import { defaultFormat } from "./formats.ts";
import type { Column, Table } from "./table.ts";

/** A column as a filter names it. */
export interface Target {
  table: string;
  column?: string;
  hierarchy?: string;
  hierarchyLevel?: string;
  aggregationFunction?: string;
}

/** The report's tables. They have no relationships, so each filters only itself. */
export class Model {
  #tables = new Map<string, Table>();
  #versions = new Map<string, number>();
  #withDefaultFormats = new WeakSet<Table>();

  get tables(): Table[] {
    return [...this.#tables.values()];
  }

  /** Adds a table, or replaces the one of that name. */
  add(table: Table, hasDefaultFormats = false): void {
    if (hasDefaultFormats) this.#withDefaultFormats.add(table);
    // A replaced table counts as the newest, as it does in the saved report.
    this.#tables.delete(table.name);
    this.#tables.set(table.name, table);
    this.#versions.set(table.name, this.version(table.name) + 1);
  }

  version(name: string): number {
    return this.#versions.get(name) ?? 0;
  }

  /** A count does not take the format of what it counts. */
  formatOf(column: Column, aggregate?: Aggregate): string | undefined {
    const own = isCount(aggregate) ? undefined : column.options.format;
    const hasDefault = this.#withDefaultFormats.has(column.table);
    return own ?? (hasDefault ? defaultFormat(column, aggregate) : undefined);
  }

  table(name: string): Table {
    const table = this.#tables.get(name);
    if (table) return table;
    throw new Error(
      `There is no table “${name}”. The tables are: ${[...this.#tables.keys()].join(", ")}.`,
    );
  }

  /** A name matches in any case. Without a table's name, takes the newest table that has the column. */
  column(name: string, table?: string): Column {
    const tables = table === undefined ? this.tables.reverse() : [this.table(table)];
    const isAlike = (column: Column) => column.name.toLowerCase() === name.toLowerCase();
    for (const each of tables) {
      const column = each.find(name) ?? each.columns.find(isAlike) ?? each.levels.find(isAlike);
      if (column) return column;
    }
    if (!tables[0]) throw new Error(`There is no table to take “${name}” from. Add data first.`);
    return tables[0].column(name);
  }

  target({ table, column, hierarchyLevel }: Target): Column {
    const name = hierarchyLevel ?? column;
    if (typeof table !== "string" || typeof name !== "string") {
      throw new Error("Its target needs a table and a column.");
    }
    const isNamed = (level: Column) =>
      level.options.level?.name === name &&
      (level.entity === table ||
        (hierarchyLevel !== undefined &&
          level.table.name === table &&
          (column ?? level.options.level.of) === level.options.level.of));
    return (
      this.tables.flatMap(({ levels }) => levels).find(isNamed) ?? this.table(table).column(name)
    );
  }
}

export function targetOf(column: Column): Target {
  return { table: column.entity, column: column.ref };
}
