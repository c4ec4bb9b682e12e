import type {
  CategoryColumn,
  DataView,
  Hierarchy,
  Identity,
  MatrixNode,
  ValueColumns,
} from "../data-view.ts";
import type { Channel } from "./channel.ts";

/** One identity in a selection id. Its key is the page's number, or text if it has none. */
interface Part {
  key: number | string;
  queryName?: string;
}

/**
 * ISelectionId, and the untyped members that published visuals read, such as `key`, `dataMap` and
 * `measures`. Its fields are ordinary ones, since visuals deep-clone ids.
 */
export class SelectionId {
  readonly measures: string[];
  private readonly parts: Part[];
  private readonly renumber: (index: number) => Identity;

  constructor(channel: Channel, parts: Part[], measure?: string) {
    this.renumber = (index) => channel.numbering.toVisual(index);
    this.parts = parts;
    this.measures = measure === undefined ? [] : [measure];
  }

  get key(): string {
    return this.getKey();
  }

  get selector(): object {
    return this.getSelector();
  }

  get selectorsByColumn(): object {
    return this.getSelectorsByColumn();
  }

  get dataMap(): Record<string, object[]> | null {
    const entries = this.parts.map(
      (part) => [part.queryName ?? "", [this.identity(part)]] as [string, object[]],
    );
    return this.hasIdentity() ? Object.fromEntries(entries) : null;
  }

  compareMeasures(some?: string[], others?: string[]): boolean {
    return String(some) === String(others);
  }

  equals(other: unknown): boolean {
    return other instanceof SelectionId && this.covers(other) && other.covers(this);
  }

  includes(other: unknown): boolean {
    const isEmpty = this.parts.length + this.measures.length === 0;
    return other instanceof SelectionId && (isEmpty ? this.equals(other) : this.covers(other));
  }

  hasIdentity(): boolean {
    return this.parts.length > 0;
  }

  getKey(): string {
    const identities = this.parts.map((part) => JSON.stringify(this.identity(part)));
    return `[${identities.sort().join()}]${this.measures.join()}`;
  }

  getSelector(): object {
    const { identities: data, measure: metadata } = this.toJSON();
    return { ...(data.length > 0 && { data }), ...(metadata !== undefined && { metadata }) };
  }

  getSelectorsByColumn(): object {
    const { dataMap, measures: metadata } = this;
    return { ...(dataMap && { dataMap }), ...(metadata.length > 0 && { metadata }) };
  }

  toJSON(): { identities: object[]; measure?: string } {
    return { identities: this.parts.map((part) => this.identity(part)), measure: this.measures[0] };
  }

  private identity({ key }: Part): object {
    return typeof key === "number" ? this.renumber(key) : { key };
  }

  private covers(other: SelectionId): boolean {
    return (
      this.measures.every((measure) => other.measures.includes(measure)) &&
      this.parts.every(({ key }) => other.parts.some((part) => part.key === key))
    );
  }
}

/** An identity from a DataView, or one that a visual has made or stored, which has only its key. */
export type AnyIdentity = Partial<Identity> & { key?: unknown };

function keyOf({ numbering }: Channel, identity: AnyIdentity): Part["key"] {
  const { identityIndex } = identity;
  if (identityIndex === undefined && typeof identity.key === "string")
    return numbering.toPage(numbering.members.indexOf(identity.key)) ?? identity.key;
  return numbering.toPage(identityIndex) ?? JSON.stringify(identity);
}

export function selectionIdOf(
  channel: Channel,
  identities: AnyIdentity[],
  measure?: string,
): SelectionId {
  const parts = identities.map((identity) => ({ key: keyOf(channel, identity) }));
  return new SelectionId(channel, parts, measure);
}

/** A builder keeps what it was given, so each id needs a new one. */
export function createSelectionIdBuilder(channel: Channel) {
  const parts: Part[] = [];
  let measure: string | undefined;
  const add = (identity: AnyIdentity | undefined, queryName?: string) => {
    const key = identity ? keyOf(channel, identity) : undefined;
    if (key !== undefined && !parts.some((part) => part.key === key))
      parts.push({ key, queryName });
    return builder;
  };
  const builder = {
    withCategory: (column: CategoryColumn | undefined, row: number): unknown =>
      add(column?.identity?.[row], column?.source?.queryName),
    withSeries: (columns: ValueColumns | undefined, series?: { identity?: Identity }): unknown =>
      add(series?.identity, columns?.source?.queryName),
    withMatrixNode: (node: MatrixNode | undefined, levels?: Hierarchy["levels"]): unknown =>
      add(node?.identity, levels?.[node?.level ?? 0]?.sources[0]?.queryName),
    withTable: (table: DataView["table"], row: number): unknown =>
      add(table?.identity?.[row], table?.columns[0]?.queryName),
    withMeasure(queryName: string): unknown {
      measure = queryName;
      return builder;
    },
    createSelectionId: () => new SelectionId(channel, [...parts], measure),
  };
  return builder;
}
