import { pathOf, propertyAt, propertyId, type Capabilities } from "../capabilities.ts";
import type { Identity } from "../data-view.ts";
import type { Scope, Settings } from "../query/settings.ts";
import type { Instance } from "./instance.ts";
import type { VisualState } from "./state.ts";

/** A selector as a visual writes it. */
export interface Selector {
  data?: (Partial<Identity> & { dataViewWildcard?: unknown; roles?: unknown })[];
  metadata?: string;
  id?: string;
}

export function hasWildcard(selector: Selector | null | undefined): boolean {
  return selector?.data?.some((part) => part.dataViewWildcard ?? part.roles) ?? false;
}

export function scopeOf(instance: Instance, selector: Selector | null | undefined): Scope {
  const { where } = instance.pointOf({ identities: (selector?.data ?? []) as Identity[] });
  return {
    ...(Object.keys(where).length > 0 && { where }),
    ...(hasWildcard(selector) && { wildcard: true }),
    ...(selector?.metadata !== undefined && { measure: selector.metadata }),
    ...(selector?.id !== undefined && { id: selector.id }),
  };
}

function scopeKey({ where = {}, wildcard = false, measure, id }: Scope): string {
  return JSON.stringify([Object.entries(where).sort(), wildcard, measure, id]);
}

function settingsIn(visual: VisualState, scope: Scope): Settings {
  if (scopeKey(scope) === scopeKey({})) return visual.settings;
  return visual.scopedSettings.find((each) => scopeKey(each) === scopeKey(scope))?.settings ?? {};
}

/** Merges the changes in. Null puts a setting back to its default. */
export function changeSettings(visual: VisualState, changes: Settings, scope: Scope = {}): void {
  const merged = Object.entries({ ...settingsIn(visual, scope), ...changes });
  const settings = Object.fromEntries(
    merged.filter(([, value]) => value !== null && value !== undefined),
  );
  if (scopeKey(scope) === scopeKey({})) {
    visual.settings = settings;
    return;
  }
  const others = visual.scopedSettings.filter((each) => scopeKey(each) !== scopeKey(scope));
  visual.scopedSettings =
    Object.keys(settings).length > 0 ? [...others, { ...scope, settings }] : others;
}

export function checkDeclared(capabilities: Capabilities, settings: Settings): void {
  for (const path of Object.keys(settings).filter((each) => !propertyAt(capabilities, each))) {
    const name = propertyId(path).objectName;
    const properties = capabilities.objects?.[name]?.properties;
    const known = properties
      ? `“${name}” has: ${Object.keys(properties).join(", ")}`
      : `Its objects are: ${Object.keys(capabilities.objects ?? {}).join(", ")}`;
    throw new Error(`The visual has no setting “${path}”. ${known}.`);
  }
}

interface Persisted {
  objectName: string;
  selector?: Selector | null;
  properties?: Settings;
}

export type PersistChanges = Partial<
  Record<"merge" | "replace" | "remove" | "removeObject", Persisted[]>
>;

/** `persistProperties`. Early visuals pass a bare list, which merges. */
export function persist(instance: Instance, given: PersistChanges | Persisted[]): void {
  const { state } = instance;
  const changes = Array.isArray(given) ? { merge: given } : given;
  for (const operation of ["removeObject", "remove", "replace", "merge"] as const) {
    for (const { objectName, selector, properties } of changes[operation] ?? []) {
      const scope = scopeOf(instance, selector);
      const settings: Settings = {};
      if (operation === "removeObject" || operation === "replace") {
        for (const path in settingsIn(state, scope))
          if (path.startsWith(`${objectName}.`)) settings[path] = null;
      }
      for (const [propertyName, value] of Object.entries(properties ?? {})) {
        const path = pathOf({ objectName, propertyName });
        const property = propertyAt(instance.package.capabilities, path);
        const written = operation.startsWith("remove") ? null : value;
        // Early slicers clear their filter by writing null to its property.
        if (property?.type?.filter && !written) instance.report.applyFilters(state, path, []);
        else if (property) settings[path] = written;
      }
      changeSettings(state, settings, scope);
    }
  }
}
