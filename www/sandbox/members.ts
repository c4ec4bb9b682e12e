import type { DataView, Hierarchy, Identity, MatrixNode, Source } from "../data-view.ts";
import { memberKey, SQExprBuilder, termOf, type Expression } from "../expression.ts";
import type { Value } from "../model/value.ts";

/** The grouping columns of a member, each with its value. */
type Member = [Source, Value][];

const keyOf = (member: Member) =>
  memberKey(member.map(([source, value]) => termOf(source.identityExprs?.[0], value)));

/** The member behind each identity in one query. Few visuals ask, so the rows are read only when one does. */
export class Members {
  #unread: DataView[] = [];
  #members = new Map<number, Member>();
  #indexes = new Map<string, number>();

  /** `isWhole` says that the views hold every row so far. */
  add(views: DataView[], isWhole: boolean): void {
    this.#unread = isWhole ? [...views] : [...this.#unread, ...views];
  }

  at(identityIndex: number): Member | undefined {
    this.#read();
    return this.#members.get(identityIndex);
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
    const member = sources.flatMap((source, at): Member =>
      source?.identityExprs ? [[source, valueAt(at) ?? null]] : [],
    );
    this.#members.set(identity.identityIndex, member);
    this.#indexes.set(keyOf(member), identity.identityIndex);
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
      const member = members.at(this.identityIndex);
      return member ? keyOf(member) : JSON.stringify(this);
    }

    set key(value: string) {
      Object.defineProperty(this, "key", { value, writable: true, configurable: true });
    }

    /** The condition that picks the member, from which visuals before API 2.1 read its values. */
    get expr(): Expression | undefined {
      const { and, equal, typedConstant } = SQExprBuilder;
      return members
        .at(this.identityIndex)
        ?.map(([{ expr, type }, value]) => equal(expr as Expression, typedConstant(value, type)))
        .reduce<Expression | undefined>(and, undefined);
    }
  };
}
