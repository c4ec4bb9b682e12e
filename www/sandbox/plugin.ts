/** Runs a package's script, with the `powerbi` global that it expects. */
import { messageOf, type Start } from "../protocol.ts";
import { enumerationsIn } from "./enumerations.ts";
import type { Channel } from "./channel.ts";
import { semanticQuery } from "./semantic-query.ts";
import { copyWindow, globalOver } from "./window-copy.ts";

const API_VERSION = "5.11.0";

export interface Visual {
  update(options: object, viewModel?: unknown): void;
  destroy?(): void;
  getFormattingModel?(): unknown;
  enumerateObjectInstances?(options: { objectName: string }): unknown;
}

interface Plugin {
  create(options: object): Visual;
  createModalDialog?(id: string, options: object, state: unknown): void;
}

type Transform = (dataViews: unknown) => unknown;

interface VisualClass {
  __transform__?: Transform;
}

/** The API's class decorator, whose `transform` makes the second argument of `update`. */
function VisualPlugin({ transform }: { transform?: Transform }) {
  return (visualClass: VisualClass) => void (visualClass.__transform__ = transform);
}

function powerbiGlobal(channel: Channel, plugins: object, apiVersion = API_VERSION) {
  const early = semanticQuery(channel);
  // Some packages wrap the `overloads` of their version, by which Power BI adapts older visuals.
  const visualApiVersions = [...new Set([apiVersion, API_VERSION])].map((version) => ({
    version,
    overloads: (visual: Visual) => visual,
  }));
  return {
    ...enumerationsIn("powerbi"),
    common: enumerationsIn("powerbi.common"),
    data: { ...enumerationsIn("powerbi.data"), ...early.data },
    visuals: { ...enumerationsIn("powerbi.visuals"), ...early.visuals, plugins },
    extensibility: {
      ...enumerationsIn("powerbi.extensibility"),
      visual: {},
      VisualPlugin,
      visualApiVersions,
    },
  };
}

/** TypeScript's helper for ES5 classes. Power BI's frame has it, and some packages bring none. */
function __extends(derived: { prototype: object }, base: { prototype: object }): void {
  Object.setPrototypeOf(derived, base);
  Object.setPrototypeOf(derived.prototype, base.prototype);
}

function compile(script: string, guid: string) {
  const source = `${script}\n//# sourceURL=${guid}.js`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Running the package's script is the job.
    return new Function("window", "self", "globalThis", "powerbi", source);
  } catch (error) {
    const remedy = "The file is damaged, so get it again from its publisher.";
    throw new Error(
      `The package's script is not valid JavaScript (${messageOf(error)}). ${remedy}`,
    );
  }
}

export function loadPlugin(start: Start, channel: Channel): Plugin {
  const { script, libraries = [], style, guid, apiVersion } = start;
  const append = (tag: string, textContent: string) =>
    document.head.append(Object.assign(document.createElement(tag), { textContent }));
  append("style", style);
  for (const library of libraries) append("script", library);
  const plugins: Record<string, Plugin> = {};
  const powerbi = powerbiGlobal(channel, plugins, apiVersion);
  Object.assign(window, { powerbi, __extends });
  const copy = copyWindow(window);
  compile(script, guid).call(copy, copy, copy, globalOver(window, copy), powerbi);
  // Early tools added a suffix to the name.
  const plugin = plugins[guid] ?? Object.values(plugins)[0];
  if (!plugin) throw new Error(`The script does not register powerbi.visuals.plugins["${guid}"].`);
  return plugin;
}

export function updateVisual(visual: Visual, options: { dataViews?: unknown }): void {
  const transform = (visual.constructor as VisualClass | undefined)?.__transform__;
  if (transform) visual.update(options, transform(options.dataViews));
  else visual.update(options);
}
