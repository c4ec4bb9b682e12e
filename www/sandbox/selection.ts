import type { WireId } from "../protocol.ts";
import type { Channel } from "./channel.ts";
import { SelectionId, selectionIdOf, type AnyIdentity } from "./selection-id.ts";
import { alternativesOf } from "./semantic-query.ts";

interface HostServices {
  instanceId: string;
  persistProperties: (changes: unknown) => void;
  fetchMoreData: (aggregateSegments: boolean) => boolean;
}

interface Selector {
  data?: AnyIdentity[];
  metadata?: string;
}

const onlyIds = (given: unknown) => [given].flat().filter((id) => id instanceof SelectionId);

/** The visual's selection, which all of its selection managers share. */
export class Selection {
  #channel: Channel;
  #ids: SelectionId[] = [];
  #listeners = new Map<object, (ids: SelectionId[]) => void>();

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** A bookmark, or a click in another visual, has changed the selection. */
  restore(ids: WireId[]): void {
    this.#ids = ids.map(({ identities, measure }) => {
      const parts = identities.map(({ identityIndex }) => ({ key: identityIndex }));
      return new SelectionId(this.#channel, parts, measure);
    });
    for (const listener of this.#listeners.values()) listener([...this.#ids]);
  }

  /** Besides ISelectionManager, it has the untyped members that published visuals use. */
  createManager(host: HostServices) {
    const done = (method: string, ...args: unknown[]) => {
      this.#channel.call(method, ...args);
      return Promise.resolve({});
    };
    const send = (ids: unknown) => this.#send(onlyIds(ids));
    const manager = {
      select: (ids: unknown, multiSelect = false) => this.#select(onlyIds(ids), multiSelect),
      clear: () => {
        this.#ids = [];
        return done("clear");
      },
      hasSelection: () => this.#ids.length > 0,
      // Microsoft's interactivity utilities change this list in place.
      getSelectionIds: () => this.#ids,
      registerOnSelectCallback: (listener: (ids: SelectionId[]) => void) =>
        void this.#listeners.set(manager, listener),
      showContextMenu: (id: unknown, position: unknown, role?: string) =>
        done("showContextMenu", id, position, role),
      toggleExpandCollapse: (id: unknown, entireLevel = false) =>
        done("toggleExpandCollapse", id, entireLevel),
      applySelectionFilter: () => this.#channel.call("applySelectionFilter", onlyIds(this.#ids)),
      sendSelectionToHost: send,
      hostServices: {
        instanceId: host.instanceId,
        persistProperties: host.persistProperties,
        loadMoreData: () => host.fetchMoreData(true),
        onSelect: ({ data }: { data?: Selector[] }) =>
          send((data ?? []).flatMap((each) => this.#idsOf(each))),
      },
    };
    return Object.defineProperty(manager, "selectedIds", {
      enumerable: true,
      get: () => this.#ids,
      set: (ids: SelectionId[] | null) => void (this.#ids = ids ?? []),
    });
  }

  #idsOf({ data = [], metadata }: Selector): SelectionId[] {
    const choices = data.length === 1 ? alternativesOf(data[0]!).map((each) => [each]) : [data];
    return choices.map((identities) => selectionIdOf(this.#channel, identities, metadata));
  }

  #select(ids: SelectionId[], multiSelect: boolean): Promise<SelectionId[]> {
    const keysOf = (list: SelectionId[]) => new Set(list.map(({ key }) => key));
    const [before, asked] = [keysOf(this.#ids), keysOf(ids)];
    const added = ids.filter(({ key }) => !before.has(key));
    if (multiSelect)
      return this.#send(ids, true, [...this.#ids.filter(({ key }) => !asked.has(key)), ...added]);
    return this.#send(ids, false, added.length === 0 && before.size === 1 ? [] : ids);
  }

  #send(asked: SelectionId[], multiSelect = false, selected = asked): Promise<SelectionId[]> {
    this.#ids = selected;
    this.#channel.call("select", asked, multiSelect, selected);
    return Promise.resolve([...selected]);
  }
}
