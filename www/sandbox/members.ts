import type { DataView, Hierarchy, Identity, MatrixNode, Source } from "../data-view.ts";
import { memberKey, termOf } from "../expression.ts";
import type { Value } from "../model/value.ts";

/** The key of each identity in one query. Few visuals ask, so the rows are read only when one does. */
export class Members {
  #unread: DataView[] = [];
  #keys = new Map<number, string>();
  #indexes = new Map<string, number>();

  /** `isWhole` says that the views hold every row so far. */
  add(views: DataView[], isWhole: boolean): void {
    this.#unread = isWhole ? [...views] : [...this.#unread, ...views];
  }

  keyOf(identityIndex: number): string | undefined {
    this.#read();
    return this.#keys.get(identityIndex);
  }

  indexOf(key: string): number | undefined {
    this.#read();
    return this.#indexes.get(key);
  }

  #read(): void {
    for (const { categorical, table, matrix } of this.#unread.splice(0)) {
      const { categories = [], values } = categorical ?? {};
      const columns = [...categories, ...(values ?? [])];
      const sources = columns.map(({ source }) => source);
      categories[0]?.identity?.forEach((identity, row) =>
        this.#note(identity, sources, (at) => columns[at]?.values[row]),
      );
      for (const { identity, name } of values?.grouped?.() ?? [])
        this.#note(identity, [values?.source], () => name);
      table?.identity?.forEach((identity, row) =>
        this.#note(identity, table.columns, (at) => table.rows[row]?.[at]),
      );
      for (const axis of matrix ? [matrix.rows, matrix.columns] : [])
        this.#readNode(axis.root, axis);
    }
  }

  #readNode(node: MatrixNode, axis: Hierarchy): void {
    this.#note(node.identity, axis.levels[node.level ?? 0]?.sources ?? [], () => node.value);
    for (const child of node.children ?? []) this.#readNode(child, axis);
  }

  #note(
    identity: Identity | undefined,
    sources: (Source | undefined)[],
    valueAt: (column: number) => Value | undefined,
  ): void {
    if (!identity) return;
    const terms = sources.flatMap((source, at) =>
      source?.identityExprs ? [termOf(source.identityExprs[0], valueAt(at))] : [],
    );
    const key = memberKey(terms);
    this.#keys.set(identity.identityIndex, key);
    this.#indexes.set(key, identity.identityIndex);
  }
}

/**
 * The identities of one query. `key` is in no typing, yet many published visuals read it. It is
 * inherited and so unlisted, which keeps it out of JSON and of whatever is built from the typings.
 */
export function identityClass(members: Members): new (identityIndex: number) => Identity {
  return class {
    identityIndex: number;

    constructor(identityIndex: number) {
      this.identityIndex = identityIndex;
    }

    get key(): string {
      return members.keyOf(this.identityIndex) ?? JSON.stringify(this);
    }

    set key(value: string) {
      Object.defineProperty(this, "key", { value, writable: true, configurable: true });
    }
  };
}
