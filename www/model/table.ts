/** A table and its columns, which refer to each other. */
import { range } from "d3-array";
import { DATE_PARTS } from "./date-parts.ts";
import { cross, encode, type Dictionary, type Grouping } from "./grouping.ts";
import {
  compareValues,
  keyOf,
  parseIsoDate,
  plain,
  type Key,
  type Plain,
  type Value,
} from "./value.ts";

export type ColumnType = "text" | "integer" | "number" | "boolean" | "date";

export interface ColumnOptions {
  type: ColumnType;
  format?: string;
  /** The column whose values give this one its order. */
  sortBy?: string;
  /** Set on a level of an automatic date hierarchy. */
  level?: { of: string; name: string };
}

/** Names members of a table by their values, such as `{ Country: "UK", Year: 2015 }`. */
export type Where = Record<string, Plain>;

export interface ColumnData extends ColumnOptions {
  name: string;
  load: () => Value[];
}

/** Power BI cuts a text cell here. */
export const TEXT_LIMIT = 32_766;

function storedText(text: string): string {
  let end = Math.min(text.length, TEXT_LIMIT);
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}

/** One column of the model. Its cells, dictionary and order are worked out on first use. */
export class Column {
  readonly table: Table;
  readonly name: string;
  readonly options: ColumnOptions;
  #load: () => Value[];
  #cells?: Value[];
  #dictionary?: Dictionary;
  #ranks?: Int32Array;

  constructor(table: Table, name: string, options: ColumnOptions, load: () => Value[]) {
    this.table = table;
    this.name = name;
    this.options = options;
    this.#load = load;
  }

  get type(): ColumnType {
    return this.options.type;
  }

  get isNumeric(): boolean {
    return this.type === "integer" || this.type === "number";
  }

  /** A date level holds numbers that are not amounts. */
  get isSummable(): boolean {
    return this.isNumeric && !this.options.level;
  }

  /** Its name within `entity`: `Year` for the level `Day.Year`. */
  get ref(): string {
    return this.options.level?.name ?? this.name;
  }

  /** The table that filters and expressions name: a date level lives in a hidden one. */
  get entity(): string {
    const { level } = this.options;
    return level ? `LocalDateTable_${this.table.name}_${level.of}` : this.table.name;
  }

  get cells(): Value[] {
    if (this.#cells) return this.#cells;
    if (this.type !== "text") return (this.#cells = this.#load());
    const spelt = this.#load().map((cell) => (cell === null ? null : storedText(String(cell))));
    const { of, first } = (this.#dictionary = encode(spelt.map(keyOf)));
    // Values that differ only in case take the first spelling.
    return (this.#cells = spelt.map((_, row) => spelt[first[of[row]!]!] ?? null));
  }

  get dictionary(): Dictionary {
    const { cells } = this;
    return (this.#dictionary ??= encode(cells.map(keyOf)));
  }

  /** Each dictionary entry's place in ascending order. */
  get ranks(): Int32Array {
    if (this.#ranks) return this.#ranks;
    const { first } = this.dictionary;
    const { sortBy } = this.options;
    const { cells } = sortBy === undefined ? this : this.table.column(sortBy);
    const ranks = new Int32Array(first.length);
    range(first.length)
      .sort((a, b) => compareValues(cells[first[a]!], cells[first[b]!]))
      .forEach((entry, rank) => (ranks[entry] = rank));
    return (this.#ranks = ranks);
  }

  at(row: number): Value {
    return this.cells[row] ?? null;
  }
}

export class Table {
  readonly name: string;
  readonly length: number;
  readonly columns: Column[];
  /** The levels of each date column's automatic hierarchy, named like `Date.Year`. */
  readonly levels: Column[];
  #groupings = new Map<string, Grouping>();

  constructor(name: string, length: number, columns: ColumnData[]) {
    this.name = name;
    this.length = length;
    this.columns = columns.map(
      ({ name, load, ...options }) => new Column(this, name, options, load),
    );
    this.levels = this.columns.filter(({ type }) => type === "date").flatMap(dateLevels);
  }

  find(name: string): Column | undefined {
    const named = (column: Column) => column.name === name;
    return this.columns.find(named) ?? this.levels.find(named);
  }

  column(name: string): Column {
    const column = this.find(name);
    if (column) return column;
    const known = this.columns.map((each) => each.name).join(", ");
    throw new Error(`“${this.name}” has no column “${name}”. Its columns are: ${known}.`);
  }

  allRows(): Int32Array {
    return new Int32Array(this.length).map((_, row) => row);
  }

  /** Groups the whole table, so that a group keeps its number under every filter. */
  group(columns: Column[]): Grouping {
    const names = [...new Set(columns.map(({ name }) => name))].sort();
    const id = JSON.stringify(names);
    let grouping = this.#groupings.get(id);
    if (!grouping) {
      const parts: Grouping[] = names.map((name) => this.column(name).dictionary);
      grouping = parts.length
        ? parts.reduce(cross)
        : { of: new Int32Array(this.length), first: [0] };
      this.#groupings.set(id, grouping);
    }
    return grouping;
  }

  where(columns: Column[], row: number): Where {
    return Object.fromEntries(columns.map((column) => [column.name, plain(column.at(row))]));
  }

  /** Tests whether a row belongs to any of the members. */
  matcher(members: Where[]): (row: number) => boolean {
    const sets = new Map<string, { grouping: Grouping; groups: Set<number | undefined> }>();
    for (const member of members) {
      const id = JSON.stringify(Object.keys(member).sort());
      const columns = Object.keys(member).flatMap((name) => this.find(name) ?? []);
      const set = sets.get(id) ?? { grouping: this.group(columns), groups: new Set() };
      sets.set(id, set);
      set.groups.add(this.groupOf(member));
    }
    const tests = [...sets.values()];
    return (row) => tests.some(({ grouping, groups }) => groups.has(grouping.of[row]));
  }

  /** The member's group among those of its own columns, if the table holds it. */
  groupOf(member: Where): number | undefined {
    const columns: Column[] = [];
    let group: number | undefined = 0;
    for (const name of Object.keys(member).sort()) {
      const column = this.find(name);
      const entry = column?.dictionary.find(keyIn(column, member[name] ?? null));
      if (!column || entry === undefined || group === undefined) return undefined;
      columns.push(column);
      const pair: number = group * column.dictionary.first.length + entry;
      group = columns.length === 1 ? entry : (this.group(columns) as Dictionary).find(pair);
    }
    return group;
  }
}

/** The key of a value that came from a filter or a saved report. */
export function keyIn(column: Column, value: Value): Key {
  const isDateText = column.type === "date" && typeof value === "string";
  return keyOf(isDateText ? (parseIsoDate(value) ?? value) : value);
}

function dateLevels(dates: Column): Column[] {
  return Object.entries(DATE_PARTS).map(([name, part]) => {
    const options: ColumnOptions = {
      type: typeof part(new Date(0)) === "string" ? "text" : "integer",
      level: { of: dates.name, name },
      sortBy: name === "Month" ? `${dates.name}.MonthNo` : undefined,
    };
    const load = () => dates.cells.map((date) => (date instanceof Date ? part(date) : null));
    return new Column(dates.table, `${dates.name}.${name}`, options, load);
  });
}
