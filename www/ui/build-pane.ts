import { kindOf, type Role } from "../capabilities.ts";
import { localName, stringsFor } from "../files/package.ts";
import { AGGREGATE_NAMES, AGGREGATES, appliesTo, type Aggregate } from "../model/aggregate.ts";
import { displayName, type Field } from "../query/fields.ts";
import { addVisual } from "../report/editing.ts";
import type { VisualState } from "../report/state.ts";
import { h, icon, iconButton, type Child } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { addColumnButton, addToWell, changeFields, columnWell } from "./fields.ts";
import { askText, below, showMenu, type MenuItem } from "./popups.ts";

function gallery(editor: Editor): HTMLElement {
  const { report } = editor;
  const entries = report.library.names.map((name) => {
    const { displayName = name, icon: src } = report.library.find(name) ?? {};
    const onclick = () =>
      editor.act(async () => editor.choose((await addVisual(report, { package: name })).id));
    const label = `Add ${displayName}`;
    const ariaCurrent = String(editor.visual?.package === name);
    return h(
      "button",
      { title: label, ariaLabel: label, ariaCurrent, onclick },
      src ? h("img", { src, alt: "" }) : icon("plus"),
    );
  });
  return h("div.gallery", {}, ...entries);
}

function fieldMenu(
  editor: Editor,
  role: Role,
  field: Field,
  replace: (field: Field) => void,
): MenuItem[][] {
  const { model } = editor.report;
  const column = model.column(field.column, field.table);
  const kind = kindOf(role.kind);
  const aggregates =
    kind === "Grouping" ? [] : AGGREGATE_NAMES.filter((each) => appliesTo(each, column));
  const summarise = (label: string, aggregate?: Aggregate) =>
    editor.item(label, () => replace({ ...field, aggregate }), field.aggregate === aggregate);
  const ask = (title: string, key: "name" | "format" | "formatBy", placeholder: string) =>
    editor.item(`${title}…`, async () => {
      const text = await askText(title, field[key], placeholder);
      if (text && key === "formatBy") column.table.column(text);
      if (text !== undefined) replace({ ...field, [key]: text || undefined });
    });
  return [
    [
      ...(kind === "GroupingOrMeasure" ? [summarise("Don't summarise")] : []),
      ...aggregates.map((each) => summarise(AGGREGATES[each].label, each)),
    ],
    [
      ask("Rename for this visual", "name", displayName(model, { ...field, name: undefined })),
      ...(field.aggregate
        ? []
        : [
            editor.item(
              "Show items with no data",
              () => replace({ ...field, showAll: !field.showAll }),
              Boolean(field.showAll),
            ),
          ]),
      ask("Format string", "format", "#,0.00 or d MMM yyyy"),
      ...(field.aggregate ? [ask("Dynamic format", "formatBy", "A column of format strings")] : []),
    ],
  ];
}

function well(
  editor: Editor,
  visual: VisualState,
  role: Role,
  strings: Record<string, string>,
): HTMLElement {
  const { report } = editor;
  const fields = visual.fields[role.name] ?? [];
  const bind = (list: Field[]) => changeFields(editor, visual, { [role.name]: list });
  const chips = fields.map((field, at) => {
    const name = displayName(report.model, field);
    const moveUp = editor.item("Move up", () =>
      bind(fields.toSpliced(at - 1, 2, field, fields[at - 1]!)),
    );
    const menu = () => [
      ...fieldMenu(editor, role, field, (changed) => bind(fields.with(at, changed))),
      at > 0 ? [moveUp] : [],
    ];
    return h(
      "div.chip",
      {},
      h("span.name", { title: name }, name),
      iconButton("chevron", `Options for ${name}`, (event) => showMenu(below(event), menu())),
      iconButton("close", `Remove ${name}`, () => editor.act(() => bind(fields.toSpliced(at, 1)))),
    );
  });
  const title = localName(role, strings) ?? role.name;
  const take = addToWell.bind(null, editor, visual, role);
  return columnWell(
    editor,
    title,
    take,
    h("h3", { title: strings[role.descriptionKey ?? ""] ?? role.description ?? "" }, title),
    ...chips,
    addColumnButton(editor, take),
  );
}

/** The packages to add, and the chosen visual's field wells. */
export function buildPane(editor: Editor): HTMLElement {
  const { report } = editor;
  const { library } = report;
  function content(): Child[] {
    const { visual } = editor;
    const found = visual && library.find(visual.package);
    if (!found)
      return [gallery(editor), h("p.hint", {}, "Add a visual, or choose one on the page.")];
    const strings = stringsFor(found, report.state.environment.locale);
    return [
      gallery(editor),
      ...(found.capabilities.dataRoles ?? []).map((role) => well(editor, visual, role, strings)),
    ];
  }
  const packages = () =>
    library.names.map((name) => [name, library.find(name)?.capabilities.dataRoles]);
  return editor.live(
    h("div.content"),
    () => [packages(), editor.visual?.id, editor.visual?.fields, report.state.environment.locale],
    content,
  );
}
