// Runs a packaged visual against a host that does no work, so that the clock sees the visual alone.
import { copyWindow } from "../../www/sandbox/window-copy.ts";
import { type Library, VIEWPORT } from "../protocol.ts";

interface Plugin {
  create(options: object): { update(options: object): void };
}

export const stage = document.getElementById("sandbox-host")!;

export function addStyle({ style }: Library): void {
  document.head.append(Object.assign(document.createElement("style"), { textContent: style }));
}

/** Indirect `eval` is what Power BI's sandbox does with a visual's script too. */
export function runScript({ script }: Library, names: Record<string, unknown> = {}): void {
  const run = (0, eval)(`(function(${Object.keys(names).join()}){${script}\n})`) as (
    ...values: unknown[]
  ) => void;
  run.apply(window, Object.values(names));
}

const nothing = () => undefined;

function createHost(visual: PackagedVisual): object {
  type Identity = { identityIndex: number };
  let category: Identity | undefined;
  const builder: Record<string, unknown> = {
    withCategory(column: { identity: Identity[] }, index: number) {
      category = column.identity[index];
      return builder;
    },
    createSelectionId() {
      const own = category;
      const equals = (other: { own?: Identity }) => other.own === own;
      return { own, equals, includes: equals, getSelector: () => ({}) };
    },
  };
  for (const step of ["Series", "Measure", "MatrixNode"]) builder[`with${step}`] = () => builder;
  return {
    locale: "en-US",
    hostCapabilities: { allowInteractions: true },
    colorPalette: { getColor: () => ({ value: "#118dff" }), reset: nothing },
    eventService: {
      renderingStarted: nothing,
      renderingFinished: () => visual.renderings.shift()?.resolve(),
      renderingFailed: (_: unknown, reason: string) =>
        visual.renderings.shift()?.reject(new Error(`The visual failed: ${reason}`)),
    },
    tooltipService: {
      enabled: () => true,
      show: () => visual.tooltips++,
      move: nothing,
      hide: nothing,
    },
    createSelectionIdBuilder: () => builder,
    createSelectionManager: () => ({
      registerOnSelectCallback: nothing,
      getSelectionIds: () => visual.selected,
      select: (ids: object) => void (visual.selected = [ids].flat()),
    }),
    createLocalizationManager: () => ({ getDisplayName: (key: string) => key }),
    createOpaqueUtils: () => ({
      compareCustomVisualOpaqueIdentities: (a: Identity, b: Identity) =>
        a.identityIndex === b.identityIndex,
    }),
    applyJsonFilter: (filter: unknown) => (visual.applied = [filter].flat().filter(Boolean)),
    fetchMoreData: () => true,
    displayWarningIcon: nothing,
    persistProperties: nothing,
  };
}

/** Building the copy is the host's work, so it is done before any clock starts. */
const windowCopy = copyWindow(window);

/** The memory of every wasm module in this frame. */
const memories: WeakRef<WebAssembly.Memory>[] = [];
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct: (target, [module, imports]: [WebAssembly.Module, WebAssembly.Imports]) => {
    const instance = new target(module, imports);
    memories.push(new WeakRef(instance.exports.memory as WebAssembly.Memory));
    return instance;
  },
});

export class PackagedVisual {
  tooltips = 0;
  selected: object[] = [];
  /** The filters that the visual applied last. */
  applied?: unknown[];
  /** The updates that the visual has not ended yet. */
  readonly renderings: { resolve: () => void; reject: (error: Error) => void }[] = [];
  #visual: ReturnType<Plugin["create"]>;
  #options = {};

  constructor(library: Library) {
    const plugins: Record<string, Plugin> = {};
    windowCopy.powerbi = { visuals: { plugins } };
    addStyle(library);
    runScript(library, { window: windowCopy, self: windowCopy, powerbi: windowCopy.powerbi });
    this.#visual = Object.values(plugins)[0]!.create({ element: stage, host: createHost(this) });
  }

  get wasmBytes(): number {
    return memories.reduce((sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0), 0);
  }

  /** Resolves when the visual has ended the rendering. */
  show(view: object, operationKind = 0, jsonFilters: unknown[] = []): Promise<void> {
    const dataViews = [view];
    return this.#update({ type: 2, viewport: VIEWPORT, dataViews, operationKind, jsonFilters });
  }

  resize(width: number): Promise<void> {
    return this.#update({ ...this.#options, type: 4, viewport: { ...VIEWPORT, width } });
  }

  #update(options: object): Promise<void> {
    return new Promise((resolve, reject) => {
      this.renderings.push({ resolve, reject });
      this.#visual.update((this.#options = options));
    });
  }
}
