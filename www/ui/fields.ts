/** Putting the model's columns into a visual's wells, by drag, tick or menu. */
import { kindOf, type Role, type RoleKind } from "../capabilities.ts";
import { DATE_LEVELS } from "../model/date-parts.ts";
import type { Model } from "../model/model.ts";
import type { Column, ColumnType, Table } from "../model/table.ts";
import type { Field, Fields } from "../query/fields.ts";
import { defaultSort } from "../report/defaults.ts";
import { addVisual, editVisual } from "../report/editing.ts";
import { tableNameOf } from "../report/plan.ts";
import type { VisualState } from "../report/state.ts";
import { button, h, type Child } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { below, showMenu, type MenuItem } from "./popups.ts";

const DRAG_TYPE = "application/x-column";

export function draggableColumn(element: HTMLElement, { table, name }: Column): HTMLElement {
  element.draggable = true;
  element.ondragstart = ({ dataTransfer }) =>
    dataTransfer?.setData(DRAG_TYPE, JSON.stringify([name, table.name]));
  return element;
}

/** A table's columns as an author sees them, with each date's levels after it. */
export function listedColumns(table: Table): Column[] {
  const levelsOf = ({ name, type }: Column) =>
    type === "date" ? DATE_LEVELS.map((level) => table.column(`${name}.${level}`)) : [];
  return table.columns.flatMap((column) => [column, ...levelsOf(column)]);
}

/** Every column, with those of the chosen visual's table first. */
export function columnMenu(editor: Editor, take: (column: Column) => void): MenuItem[][] {
  const own = editor.visual && tableNameOf(editor.visual);
  const tables = editor.report.model.tables.sort(
    (a, b) => Number(b.name === own) - Number(a.name === own),
  );
  return tables.map((table) =>
    listedColumns(table).map((column) =>
      editor.item(table === tables[0] ? column.name : `${table.name} › ${column.name}`, () =>
        take(column),
      ),
    ),
  );
}

export function addColumnButton(editor: Editor, take: (column: Column) => void): HTMLElement {
  return button(
    "Add data fields here",
    (event) => showMenu(below(event), columnMenu(editor, take)),
    "add",
  );
}

/** A box that takes the columns dropped on it. */
export function columnWell(
  editor: Editor,
  title: string,
  take: (column: Column) => void,
  ...content: Child[]
): HTMLElement {
  const element = h("div.well", { role: "group", ariaLabel: title }, ...content);
  element.ondragover = (event) =>
    event.dataTransfer?.types.includes(DRAG_TYPE) && event.preventDefault();
  element.ondrop = ({ dataTransfer }) => {
    const text = dataTransfer?.getData(DRAG_TYPE);
    if (text)
      void editor.act(() =>
        take(editor.report.model.column(...(JSON.parse(text) as [string, string]))),
      );
  };
  return element;
}

export function modelSignature(model: Model): unknown {
  return model.tables.map(({ name }) => [name, model.version(name)]);
}

function fieldFor(role: Role, column: Column): Field {
  const isSummed = kindOf(role.kind) !== "Grouping" && column.isSummable;
  return { table: column.table.name, column: column.name, ...(isSummed && { aggregate: "sum" }) };
}

/** Changes the wells as the editor does: the default sort follows the fields, and an author's stays. */
export function changeFields({ report }: Editor, visual: VisualState, fields: Fields): void {
  const before = JSON.stringify(defaultSort(report, visual));
  const isDefault = JSON.stringify(visual.sort) === before;
  editVisual(report, visual, { fields });
  const after = defaultSort(report, visual);
  if (isDefault || (visual.sort.length === 0 && JSON.stringify(after) !== before))
    visual.sort = after;
}

/** As in Power BI, a drop on a well that holds its one field replaces that field. */
export function addToWell(editor: Editor, visual: VisualState, role: Role, column: Column): void {
  const bound = visual.fields[role.name] ?? [];
  const bind = (kept: Field[]) =>
    changeFields(editor, visual, { [role.name]: [...kept, fieldFor(role, column)] });
  try {
    bind(bound);
  } catch (error) {
    if (bound.length !== 1) throw error;
    bind([]);
  }
}

/** Puts a column into the first well that suits it and has room. Says whether there was one. */
function tryWells(editor: Editor, visual: VisualState, column: Column): boolean {
  const unsuited = column.isSummable ? "Grouping" : "Measure";
  const cost = (role: Role) =>
    2 * Number(kindOf(role.kind) === unsuited) +
    Number(unsuited === "Measure" && role.name in visual.fields);
  for (const role of (editor.report.capabilitiesOf(visual).dataRoles ?? []).toSorted(
    (a, b) => cost(a) - cost(b),
  )) {
    try {
      const bound = visual.fields[role.name] ?? [];
      changeFields(editor, visual, { [role.name]: [...bound, fieldFor(role, column)] });
      return true;
    } catch {
      // This well refuses it, and the next may not.
    }
  }
  return false;
}

export function addToBestWell(editor: Editor, visual: VisualState, column: Column): void {
  if (!tryWells(editor, visual, column))
    throw new Error(`No well of this visual has room for “${column.name}”.`);
}

/** Adds a visual with the first label and number of the newest table that it takes, so that it draws. */
export async function addFilledVisual(editor: Editor, name: string): Promise<void> {
  const visual = await addVisual(editor.report, { package: name });
  const { columns = [] } = editor.report.model.tables.at(-1) ?? {};
  const { dataRoles = [] } = editor.report.capabilitiesOf(visual);
  const ofType = (wanted: ColumnType) => columns.filter(({ type }) => type === wanted);
  const addFirst = (wanted: RoleKind, candidates: Column[]) =>
    dataRoles.some(({ kind }) => [wanted, "GroupingOrMeasure"].includes(kindOf(kind))) &&
    candidates.some((column) => tryWells(editor, visual, column));
  editor.choose(visual.id);
  const wantsDate = /date|time/i.test(dataRoles[0]?.name ?? "");
  addFirst(
    "Grouping",
    (wantsDate ? (["date", "text"] as const) : (["text", "date"] as const)).flatMap(ofType),
  );
  addFirst(
    "Measure",
    columns.filter(({ isNumeric }) => isNumeric),
  );
  // The default sort comes with the first field that the author drops.
  visual.sort = [];
}
