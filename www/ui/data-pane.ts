import type { Column } from "../model/table.ts";
import { ROW_LIMIT } from "../query/query.ts";
import { loadTable } from "../report/tables.ts";
import { button, fold, h, icon } from "./dom.ts";
import type { Editor } from "./editor.ts";
import {
  addToBestWell,
  changeFields,
  draggableColumn,
  listedColumns,
  modelSignature,
} from "./fields.ts";
import { fileDetails } from "./open-data.ts";

const GENERATED = { name: "Generated", generate: ROW_LIMIT };

export function dataPane(editor: Editor): HTMLElement {
  const { report } = editor;

  function columnRow(column: Column): HTMLElement {
    const { visual } = editor;
    const { level } = column.options;
    const isIt = (field: { table: string; column: string }) =>
      field.table === column.table.name && field.column === column.name;
    const checked = Object.values(visual?.fields ?? {})
      .flat()
      .some(isIt);
    const tick = () => {
      if (!visual) throw new Error("Choose a visual on the page first.");
      if (!checked) return addToBestWell(editor, visual, column);
      const others = Object.entries(visual.fields).map(
        ([role, fields]) => [role, fields.filter((field) => !isIt(field))] as const,
      );
      changeFields(editor, visual, Object.fromEntries(others));
    };
    const row = h(
      level ? "label.column.level" : "label.column",
      { title: `${column.name} (${column.type})` },
      h("input", { type: "checkbox", checked, onchange: () => editor.act(tick) }),
      icon(column.type === "date" ? "date" : column.isSummable ? "sum" : "none"),
      h("span", {}, column.ref),
    );
    return draggableColumn(row, column);
  }

  const content = () => [
    ...report.model.tables.map((table) =>
      fold(
        `table ${table.name}`,
        true,
        [h("span.name", {}, table.name), h("small", {}, table.length.toLocaleString("en"))],
        ...listedColumns(table).map(columnRow),
        ...fileDetails(editor, table),
      ),
    ),
    h(
      "p.hint",
      {},
      "Drop a CSV, Excel, JSON, Parquet, markdown or .pbiviz file anywhere. Nothing leaves the browser.",
    ),
    button(
      `Generate ${ROW_LIMIT.toLocaleString("en")} rows`,
      () => editor.act(async () => report.addTable(GENERATED, await loadTable(GENERATED))),
      "link",
    ),
  ];
  return editor.live(
    h("div.content"),
    () => [modelSignature(report.model), editor.visual?.id, editor.visual?.fields],
    content,
  );
}
