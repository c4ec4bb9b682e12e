// The list that Microsoft's reviewers go through, in groups.

import type { Visual } from "../remote/visual";
import { distinct, type Binding, type Bindings } from "./bindings";
import type { Finding, Input } from "./findings";
import { usePointer } from "./pointer";
import { ORDINARY } from "./rows";
import type { Session } from "./session";
import { rounds, switches } from "./settings";

export interface Context {
  session: Session;
  bindings: Bindings;
  /** The names of the sets of rows. */
  cases: string[];
  /** The fields of every trial that is not about fields. */
  fields: Binding;
}

const SIZE: Input["size"] = [600, 400];
const TINY_SIZES: Input["size"][] = [
  [150, 100],
  [60, 40],
  [20.5, 300],
  [300, 12.25],
  [1, 1],
];
/** With more wells than this, removing them in every order takes too long. */
const MOST_WELLS_PERMUTED = 4;

function inputFor({ fields }: Context, name: string, more: Partial<Input> = {}): Input {
  return { name, fields, rows: ORDINARY, size: SIZE, ...more };
}

function textOf(visual: Visual): Promise<string> {
  return visual.evaluate(() => document.getElementById("sandbox-host")?.innerText ?? "");
}

/** What a reviewer would see to be wrong, though nothing was thrown. */
async function strayWords(visual: Visual): Promise<Finding[]> {
  const [word] = /\bNaN\b|\bundefined\b|\[object Object\]/.exec(await textOf(visual)) ?? [];
  return word ? [{ severity: "warning", message: `It shows “${word}”.` }] : [];
}

async function isBlank({ element, report: { page } }: Visual): Promise<boolean> {
  const clip = (await element.boundingBox())!;
  const hidden = await page.screenshot({ clip, style: "iframe { visibility: hidden }" });
  return hidden.equals(await page.screenshot({ clip }));
}

/**
 * Runs first, whichever groups were chosen, and says whether the visual drew. Many show only a hint
 * until more wells are filled. The other trials then fill them all.
 */
export async function start(context: Context): Promise<boolean> {
  const { session, bindings } = context;
  await session.try(inputFor(context, "no fields yet", { fields: {} }));
  /** 0 for nothing, 1 for something, and 2 for the rows' own labels. */
  const howMuchIsDrawn = async (input: Input) => {
    let drawn = 0;
    const threw = await session.try(input, async (visual) => {
      if (!(await isBlank(visual))) drawn = /Item \d/.test(await textOf(visual)) ? 2 : 1;
      return strayWords(visual);
    });
    return threw ? 0 : drawn;
  };
  const full = inputFor(context, "every well filled", { fields: bindings.full[0] ?? {} });
  const withUsual = await howMuchIsDrawn(inputFor(context, ORDINARY));
  const withFull = await howMuchIsDrawn(full);
  if (withFull > withUsual) context.fields = full.fields;
  if (withUsual + withFull > 0) return true;
  session.findings.add(
    { severity: "warning", message: "It did not draw the ordinary rows." },
    full,
  );
  return false;
}

function subsetsOf(binding: Binding): Binding[] {
  const wells = Object.entries(binding);
  const subsets =
    wells.length <= MOST_WELLS_PERMUTED
      ? wells.reduce((all, well) => [...all.map((some) => [...some, well]), ...all], [
          [],
        ] as (typeof wells)[])
      : [...wells.map((_, at) => wells.toSpliced(at, 1)), ...wells.map((well) => [well]), []];
  return subsets
    .filter(({ length }) => length < wells.length)
    .map((some) => Object.fromEntries(some));
}

export const GROUPS: Record<string, (context: Context) => Promise<void>> = {
  async rows(context) {
    for (const fields of distinct([context.fields, context.bindings.full[0] ?? {}]))
      for (const rows of context.cases.filter((name) => name !== ORDINARY))
        await context.session.try(
          inputFor(context, rows, { fields, rows }),
          rows.includes("NaN") ? undefined : strayWords,
        );
  },

  async fields(context) {
    const { session, bindings } = context;
    const [fullest = {}, ...others] = bindings.full;
    for (const fields of others)
      await session.try(inputFor(context, "other wells filled", { fields }));
    for (const fields of bindings.doubled)
      await session.try(inputFor(context, "two fields in a well", { fields }));
    for (const fields of subsetsOf(fullest).filter((each) => bindings.isAllowed(each))) {
      const [kept, gone] = [true, false].map((isKept) =>
        Object.keys(fullest).filter((role) => role in fields === isKept),
      );
      const name =
        kept!.length === 0
          ? "all fields removed"
          : kept!.length < gone!.length
            ? `fields removed but for ${kept!.join(", ")}`
            : `fields removed from ${gone!.join(", ")}`;
      await session.try(inputFor(context, name, { fields }));
    }
  },

  async types(context) {
    for (const fields of context.bindings.mistyped(context.fields))
      await context.session.try(
        inputFor(context, "a field of another type", { fields, mayBeRefused: true }),
      );
  },

  async sizes(context) {
    for (const size of TINY_SIZES)
      await context.session.try(inputFor(context, `a tiny size (${size.join(" × ")})`, { size }));
    await context.session.try(inputFor(context, "a large size", { size: [1900, 1000] }));
    for (const zoom of [0.25, 2])
      await context.session.try(
        inputFor(context, `a zoom of ${zoom * 100}%`, { environment: { zoom } }),
      );
  },

  async settings(context) {
    const { session } = context;
    const {
      observer,
      subject: { capabilities },
    } = session;
    const attempt = (name: string, settings?: Input["settings"]) =>
      session.try(inputFor(context, `format pane: ${name}`, { settings, mayBeRefused: true }));
    await attempt("the defaults");
    // A switch that is on can reveal further controls.
    const on = switches(capabilities, observer.controls, true);
    await attempt("every switch on", on);
    const { controls } = observer;
    for (const [name, settings] of rounds(capabilities, controls))
      await attempt(name, { ...on, ...settings });
    await attempt("every switch off", switches(capabilities, controls, false));
  },

  async modes(context) {
    const environments = {
      "reading view": { editing: false },
      "high contrast, in German": { highContrast: true, locale: "de-DE" },
    };
    for (const [name, environment] of Object.entries(environments))
      await context.session.try(inputFor(context, name, { environment }));
    await context.session.try(inputFor(context, "focus mode"), async (visual) => {
      await context.session.report.api.misbehave({ editByResize: true });
      await visual.setMode(
        context.session.subject.capabilities.advancedEditModeSupport ? "edit" : "focus",
      );
      await visual.setMode("normal");
    });
  },

  async pointer(context) {
    const { session, bindings } = context;
    const { called } = session.observer;
    const acts = () => ["select", "applyJsonFilter"].some((method) => called.has(method));
    let input = inputFor(context, "clicks, with Ctrl, Alt and Shift");
    await session.try(input, usePointer);
    if (!acts())
      await session.try((input = { ...input, fields: bindings.full[0] ?? {} }), usePointer);
    await session.try(
      { ...input, name: "a second instance, clicked and then removed" },
      async () => {
        const twin = await session.add(input, { x: SIZE[0] + 20, y: 0 });
        await usePointer(twin, 1);
        return session.report.api.removeVisual(twin.id).catch((error: Error): Finding[] => [
          {
            severity: "fault",
            message: `destroy threw: ${error.message.split("\n")[0]!.replace(/^.*Error: /, "")}`,
          },
        ]);
      },
    );
    if (!called.has("showContextMenu"))
      session.findings.add(
        { severity: "warning", message: "A right-click opened no context menu." },
        input,
      );
  },
};
