import type { Identity } from "../data-view.ts";
import type { Term } from "../expression.ts";
import type { Grouping } from "../model/grouping.ts";
import type { Model } from "../model/model.ts";
import type { Column, Table, Where } from "../model/table.ts";
import { plain } from "../model/value.ts";

export interface Member {
  table: string;
  where: Where;
}

interface Block {
  start: number;
  size: number;
  member(offset: number): Member;
}

/**
 * Numbers the members that visuals see as `{identityIndex}`. Each grouping gets a block of
 * numbers, so that a million identities cost nothing until one comes back.
 */
export class Identities {
  #blocks: Block[] = [];
  #starts = new WeakMap<Grouping, number>();
  #absent = new Map<string, number>();

  /** The identity of each row's group. */
  of(table: Table, columns: Column[]): (row: number) => Identity {
    const start = this.#start(table, columns);
    const { of } = table.group(columns);
    return (row) => ({ identityIndex: start + of[row]! });
  }

  /** Numbers a member even when the table no longer holds it, since a filter still may. */
  find(table: Table, where: Where): Identity {
    const group = table.groupOf(where);
    if (group !== undefined) {
      const columns = Object.keys(where).map((name) => table.column(name));
      return { identityIndex: this.#start(table, columns) + group };
    }
    const id = JSON.stringify([table.name, where]);
    const identityIndex =
      this.#absent.get(id) ?? this.#reserve(1, () => ({ table: table.name, where }));
    this.#absent.set(id, identityIndex);
    return { identityIndex };
  }

  member(identity: unknown): Member | undefined {
    const index =
      typeof identity === "number"
        ? identity
        : (identity as Partial<Identity> | null)?.identityIndex;
    if (index === undefined || !Number.isInteger(index)) return undefined;
    const block = this.#blocks.find(({ start, size }) => index >= start && index < start + size);
    return block?.member(index - block.start);
  }

  #start(table: Table, columns: Column[]): number {
    const grouping = table.group(columns);
    const member = (group: number) => ({
      table: table.name,
      where: table.where(columns, grouping.first[group]!),
    });
    const start = this.#starts.get(grouping) ?? this.#reserve(grouping.first.length, member);
    this.#starts.set(grouping, start);
    return start;
  }

  #reserve(size: number, member: Block["member"]): number {
    const last = this.#blocks.at(-1);
    const start = last ? last.start + last.size : 0;
    this.#blocks.push({ start, size, member });
    return start;
  }
}

/** The member that an identity with no number names in its `key`. Undefined for any other key. */
export function memberByKey(model: Model, identity: object | null): Where | undefined {
  try {
    const terms = JSON.parse((identity as { key: string }).key) as Term[];
    return Object.fromEntries(
      terms.map(([table, column, value]) => [model.target({ table, column }).name, plain(value)]),
    );
  } catch {
    return undefined;
  }
}
