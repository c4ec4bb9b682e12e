// The most awkward values that an author can enter in a visual's format pane.

import { pathOf, propertyAt, type Capabilities } from "../../www/capabilities.ts";
import type { Settings } from "../../www/query/settings.ts";
import type { Component, Section, Slice } from "../../www/report/formatting.ts";

/** A control, or one part of a control such as a font. */
export interface Control extends Component {
  type: string;
}

/** Where a number has no limit of its own. */
const FAR = 9999;
/** Further choices of a long list, such as fonts or icons, seldom run other code. */
const MOST_CHOICES = 6;

function slicesOf({ topLevelToggle, slices = [], groups = [], container }: Section): Slice[] {
  const inner = [...groups, ...(container?.containerItems ?? [])].flatMap(slicesOf);
  return [...(topLevelToggle ? [topLevelToggle] : []), ...slices, ...inner];
}

export function controlsOf(cards: Section[]): Control[] {
  return cards.flatMap(slicesOf).flatMap(({ control }) => {
    if (!control) return [];
    const parts = [
      control.properties,
      ...(Object.values(control.properties) as (Component | null)[]),
    ];
    return parts.flatMap((part) => (part?.descriptor ? { ...part, type: control.type } : []));
  });
}

function valuesFor(capabilities: Capabilities, controls: Control[], pick: Picker): Settings {
  const entries = controls
    .filter(
      ({ descriptor }) => !descriptor.selector || descriptor.altConstantValueSelector === null,
    )
    .map((control) => {
      const path = pathOf(control.descriptor);
      const type = propertyAt(capabilities, path)?.type;
      return [path, type && pick(control, type)] as const;
    });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

type PropertyType = NonNullable<NonNullable<ReturnType<typeof propertyAt>>["type"]>;
type Picker = (control: Control, type: PropertyType) => unknown;

const typed =
  (number: number, text: string): Picker =>
  ({ type: control, options }, { bool, text: isText }) => {
    if (["TextInput", "TextArea"].includes(control)) return isText ? text : undefined;
    const isNumber =
      ["NumUpDown", "Slider", "MarginPadding"].includes(control) ||
      (control === "FontControl" && !bool && options);
    const [least = -FAR, most = FAR] = [options?.minValue?.value, options?.maxValue?.value];
    return isNumber ? Math.min(Math.max(number, least), most) : undefined;
  };

const choice =
  (at: number): Picker =>
  ({ type, items, filterValues }, { enumeration }) => {
    const offered = (items ?? enumeration ?? []).filter(
      ({ value }) => filterValues?.includes(value) ?? true,
    );
    return type === "Dropdown" ? offered[at]?.value : undefined;
  };

export function switches(capabilities: Capabilities, controls: Control[], isOn: boolean): Settings {
  return valuesFor(capabilities, controls, (_, { bool }) => (bool ? isOn : undefined));
}

/** Each round sets every control of some kind at once. */
export function rounds(capabilities: Capabilities, controls: Control[]): [string, Settings][] {
  const pickers: [string, Picker][] = [
    ["the lowest numbers and odd text", typed(-FAR, `</style>;{ "💥`)],
    ["zeros and empty text", typed(0, "")],
    ["the highest numbers and long text", typed(FAR, "Long text ".repeat(25))],
    ...Array.from({ length: MOST_CHOICES }, (_, at): [string, Picker] => [
      `choice ${at + 1} of each list`,
      choice(at),
    ]),
  ];
  return pickers
    .map(([name, pick]): [string, Settings] => [name, valuesFor(capabilities, controls, pick)])
    .filter(([, settings]) => Object.keys(settings).length > 0);
}
