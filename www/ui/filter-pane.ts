import { FILTER_TYPES, type Filter } from "../filters/filter.ts";
import type { FilterOwner } from "../filters/validate.ts";
import type { Column } from "../model/table.ts";
import { button, fold, h, icon, iconButton, select, type Child } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { addColumnButton, columnWell, modelSignature } from "./fields.ts";
import { filterEditor, startingFilters, type EditableFilter } from "./filter-editors.ts";
import { describeFilter, KEEPS_ALL } from "./filter-wording.ts";
import { askText, below, showMenu, type MenuItem } from "./popups.ts";

interface Level {
  name: FilterOwner;
  title: string;
  holder: { filters: Filter[] };
}

function isEditable(filter: Filter): filter is EditableFilter {
  return !Array.isArray(filter.target);
}

function authorMenu(
  editor: Editor,
  filter: Filter,
  change: (changes: object) => void,
): MenuItem[][] {
  const shown = filter.displaySettings ?? {};
  const display = (changes: object) => change({ displaySettings: { ...shown, ...changes } });
  const rename = async () => {
    const name = await askText("Rename the filter", shown.displayName);
    if (name !== undefined) display({ displayName: name || undefined });
  };
  const items = [
    editor.item("Rename…", rename),
    editor.item(
      "Lock for readers",
      () => display({ isLockedInViewMode: !shown.isLockedInViewMode }),
      Boolean(shown.isLockedInViewMode),
    ),
    editor.item(
      "Hide from readers",
      () => display({ isHiddenInViewMode: !shown.isHiddenInViewMode }),
      Boolean(shown.isHiddenInViewMode),
    ),
  ];
  if (filter.filterType !== FILTER_TYPES.basic) return [items];
  const values = filter.operator === "In" ? filter.values.slice(0, 1) : [];
  const single = {
    requireSingleSelection: !filter.requireSingleSelection,
    values,
    operator: values.length > 0 ? "In" : "All",
  };
  return [
    items,
    [
      editor.item(
        "Require single selection",
        () => change(single),
        Boolean(filter.requireSingleSelection),
      ),
    ],
  ];
}

function card(editor: Editor, { name: level, holder }: Level, filter: Filter, at: number): Child {
  const { report } = editor;
  const { editing } = report.state.environment;
  const { displaySettings } = filter;
  if (!editing && displaySettings?.isHiddenInViewMode) return undefined;
  const replace = (next: object) =>
    (holder.filters = holder.filters.with(at, report.accept(next, level)));
  const change = (changes: object) => replace({ ...report.echo(filter), ...changes });
  const [field, summary] = describeFilter(filter, report.model);
  const name = displaySettings?.displayName ?? field;
  const body: Child[] = [];
  if (isEditable(filter)) {
    const column = report.model.target(filter.target);
    const kinds = Object.entries(startingFilters(column, level === "visual"));
    const restart = (type: number, kept: object = {}) =>
      editor.act(() =>
        replace({
          ...kinds.find(([, each]) => each.filterType === type)?.[1],
          displaySettings,
          ...kept,
        }),
      );
    const isSingle = filter.filterType === FILTER_TYPES.basic && filter.requireSingleSelection;
    body.push(
      editing &&
        select(
          "Filter type",
          kinds.map(([label, { filterType }]) => [filterType, label]),
          filter.filterType,
          restart,
        ),
      ...filterEditor(filter, report.model, (changes) => void editor.act(() => change(changes))),
      !isSingle && button("Clear", () => restart(FILTER_TYPES.basic), "link"),
    );
  }
  const heading = [
    h("span.name", {}, h("strong", {}, name), h("small", { title: summary }, summary)),
    displaySettings?.isLockedInViewMode && icon("lock"),
    displaySettings?.isHiddenInViewMode && icon("hidden"),
    editing &&
      iconButton("more", `Options for the ${name} filter`, (event) =>
        showMenu(below(event), authorMenu(editor, filter, change)),
      ),
    editing &&
      iconButton("close", `Remove the ${name} filter`, () =>
        editor.act(() => (holder.filters = holder.filters.toSpliced(at, 1))),
      ),
  ];
  const disabled = !editing && Boolean(displaySettings?.isLockedInViewMode);
  return h(
    "div.filter",
    { role: "group", ariaLabel: name },
    fold(
      `filter ${level} ${at} ${field}`,
      summary === KEEPS_ALL,
      heading,
      h("fieldset", { disabled }, ...body),
    ),
  );
}

export function filterPane(editor: Editor): HTMLElement {
  const { report } = editor;
  const levels = (): Level[] => [
    ...(editor.visual
      ? [{ name: "visual", title: "Filters on this visual", holder: editor.visual } as const]
      : []),
    { name: "page", title: "Filters on this page", holder: report.page },
    { name: "report", title: "Filters on all pages", holder: report.state },
  ];
  function section(level: Level): HTMLElement {
    const { name, title, holder } = level;
    const take = (column: Column) =>
      holder.filters.push(report.accept(Object.values(startingFilters(column, false))[0], name));
    return columnWell(
      editor,
      title,
      take,
      h("h3", {}, title),
      ...holder.filters.map((filter, at) => card(editor, level, filter, at)),
      report.state.environment.editing && addColumnButton(editor, take),
    );
  }
  const depends = () => [
    levels().map(({ holder }) => holder.filters),
    editor.visual?.id,
    report.state.page,
    report.state.environment.editing,
    modelSignature(report.model),
  ];
  return editor.live(h("div.content"), depends, () => levels().map(section));
}
