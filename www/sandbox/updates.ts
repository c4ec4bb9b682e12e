import {
  OPERATION,
  withObjects,
  type DataView,
  type Identity,
  type MatrixNode,
} from "../data-view.ts";
import { FILTER_TYPES, mapIdentities } from "../filters/filter.ts";
import type { Update } from "../protocol.ts";
import type { Channel } from "./channel.ts";

/** How long an open rendering may hold up the page's wait for quiet. */
const RENDERING_PATIENCE_MS = 5000;
/** The same for a visual that has not ended any since one lapsed, and so may never do. */
const LAPSED_PATIENCE_MS = 200;

/** Turns the page's messages into update options, and follows what the visual does with each. */
export class Updates {
  #channel: Channel;
  #data: { dataViews: DataView[]; operationKind?: number; jsonFilters: unknown[] } = {
    dataViews: [],
    jsonFilters: [],
  };
  #more = { aggregating: false, incremental: false };
  #query = 0;
  #fetches = 0;
  #isFetching = false;
  #isResent = false;
  #count = 0;
  #numbers = new WeakMap<object, number>();
  #open = new Set<number>();
  #patience = RENDERING_PATIENCE_MS;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  optionsFor({ delivery, stored, type, viewport, viewMode, editMode, isInFocus }: Update): object {
    if (delivery) {
      const { dataViews, operationKind, more } = delivery;
      if (operationKind === OPERATION.create) {
        this.#channel.numbering.startQuery(this.#channel.misbehaviour.renumber);
        this.#fetches = 0;
      }
      this.#more = more;
      this.#query = delivery.query;
      this.#isFetching = false;
      this.#isResent = delivery.isResent;
      for (const view of dataViews) this.#revive(view);
      this.#channel.numbering.members.add(dataViews, operationKind !== OPERATION.segment);
      Object.assign(this.#data, { dataViews, operationKind });
    }
    if (stored) {
      this.#data.dataViews = this.#data.dataViews.map((view) => withObjects(view, stored.objects));
      this.#data.jsonFilters = stored.jsonFilters.map((filter) =>
        mapIdentities(filter, ({ identityIndex }) => {
          const identity = this.#channel.numbering.toVisual(identityIndex);
          return filter.filterType === FILTER_TYPES.identity ? identity.identityIndex : identity;
        }),
      );
    }
    return { ...this.#data, type, viewport, viewMode, editMode, isInFocus, formatMode: false };
  }

  /** Runs one update, between log entries that the page matches rendering events against. */
  run(options: object, update: () => void): void {
    const number = ++this.#count;
    this.#numbers.set(options, number);
    const { type, operationKind, viewport } = options as Record<string, unknown>;
    this.#channel.call("update", { type, operationKind, viewport }, number);
    const start = performance.now();
    try {
      update();
    } catch (error) {
      // Nothing will end this rendering, so nothing need wait for it.
      this.#open.delete(number);
      throw error;
    } finally {
      this.#channel.call("updateReturned", performance.now() - start, number);
    }
  }

  readonly eventService = {
    renderingStarted: (options: object) => {
      const number = this.#numbers.get(options) ?? this.#count;
      this.#open.add(number);
      this.#channel.call("renderingStarted", number);
    },
    renderingFinished: (options: object) =>
      this.#channel.call("renderingFinished", this.#close(options)),
    renderingFailed: (options: object, reason?: string) =>
      this.#channel.call("renderingFailed", this.#close(options), String(reason ?? "")),
  };

  fetchMoreData(aggregate: boolean): boolean {
    const { fetch, fetchAfter = 0, resendThenStall } = this.#channel.misbehaviour;
    const isStalled = resendThenStall && this.#isResent;
    const fault = isStalled ? "stall" : this.#fetches >= fetchAfter ? fetch : undefined;
    const isPossible = !this.#isFetching && this.#more[aggregate ? "aggregating" : "incremental"];
    const accepted = isPossible && fault !== "refuse" && fault !== "throw";
    this.#channel.call("fetchMoreData", aggregate, accepted, ...(fault ? [fault] : []));
    if (fault === "throw") throw new Error("The host could not fetch more data.");
    if (accepted && fault !== "stall") {
      this.#fetches++;
      this.#isFetching = true;
      this.#channel.call("nextWindow", this.#query, aggregate, fault === "resend");
    }
    return accepted;
  }

  /** Resolves after the next frame, once every rendering that has started has ended. */
  async idle(): Promise<void> {
    const deadline = performance.now() + this.#patience;
    do {
      await new Promise((resolve) => {
        requestAnimationFrame(() => setTimeout(resolve));
        // A frame that is out of sight gets no animation frames.
        setTimeout(resolve, 100);
      });
    } while (this.#open.size > 0 && performance.now() < deadline);
    if (this.#open.size > 0) this.#patience = LAPSED_PATIENCE_MS;
    this.#open.clear();
  }

  #close(options: object): number {
    const [oldest = this.#count] = this.#open;
    const number = this.#numbers.get(options) ?? oldest;
    this.#open.delete(number);
    this.#patience = RENDERING_PATIENCE_MS;
    return number;
  }

  /** Gives a posted DataView what posting cannot carry, and this frame's identities. */
  #revive({ categorical, table, matrix, tree }: DataView): void {
    const renumber = (holder: { identity?: Identity }) => {
      if (holder.identity)
        holder.identity = this.#channel.numbering.toVisual(holder.identity.identityIndex);
    };
    const unpacked = new Map<unknown, Identity[]>();
    for (const holder of [...(categorical?.categories ?? []), table]) {
      if (!holder?.identity) continue;
      const packed = holder.identity as unknown as Int32Array;
      holder.identity =
        unpacked.get(packed) ??
        Array.from(packed, (index) => this.#channel.numbering.toVisual(index));
      unpacked.set(packed, holder.identity);
    }
    if (categorical?.values) {
      const { values } = categorical;
      const { groups = [] } = values;
      Reflect.deleteProperty(values, "groups");
      values.grouped = () => groups;
      [...values, ...groups].forEach(renumber);
    }
    const walk = (node: MatrixNode) => {
      renumber(node);
      node.children?.forEach(walk);
    };
    if (tree) walk(tree.root);
    if (matrix) [matrix.rows.root, matrix.columns.root].forEach(walk);
  }
}
