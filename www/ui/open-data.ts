/** Makes a table of a data file, tells what was skipped or guessed, and takes other choices. */
import { FileTable } from "../files/data.ts";
import { Ambiguity, Refusal, type Note, type ReadOptions } from "../files/options.ts";
import type { Table } from "../model/table.ts";
import type { FileSource, TableSource } from "../report/state.ts";
import { loadTable, notesOn } from "../report/tables.ts";
import { button, h, type Child } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { notice, showDialog } from "./popups.ts";
import { askReadOptions } from "./read-options.ts";

type Source = TableSource & FileSource;
type Add = (source: Source) => Promise<Table>;

/** More would hide the page. The Data pane lists them all. */
const NOTES_IN_NOTICE = 3;

/** Whether the new table takes away, or changes the kind of, a column of the old. */
function lacksColumn(table: Table, names: string[], old?: Table): string | undefined {
  return names.find((name) => table.find(name)?.isNumeric !== old?.find(name)?.isNumeric);
}

/** A file refreshes the table of its name, unless that would take away a column that the report may use. */
async function addNew({ report }: Editor, source: Source): Promise<Table> {
  const table = await loadTable(source);
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? source.name : `${source.name} (${copy})`;
    const old = report.model.tables.find((each) => each.name === name);
    if (lacksColumn(table, old?.columns.map((column) => column.name) ?? [], old)) continue;
    const named = copy === 1 ? table : await loadTable({ ...source, name });
    report.addTable({ ...source, name }, named);
    return named;
  }
}

/** Read another way, a file replaces its table. It becomes a second one if the report uses a column that would go. */
async function replace(editor: Editor, source: Source): Promise<Table> {
  const { report } = editor;
  const inUse = JSON.stringify({ ...report.state, tables: [] });
  if (inUse.includes(`"table":${JSON.stringify(source.name)}`)) return addNew(editor, source);
  const table = await loadTable(source);
  report.addTable(source, table);
  return table;
}

function choiceButtons({ option, choices = [] }: Note, choose: (options: ReadOptions) => unknown) {
  return choices.map(({ value, label }) =>
    button(`Read with ${label}`, () => choose({ [option!]: value }), "link"),
  );
}

function noteList(editor: Editor, source: Source, notes: Note[]): HTMLElement {
  const choose = (options: ReadOptions) => readAgain(editor, { ...source, ...options });
  return h(
    "ul.notes",
    {},
    ...notes.map((note) =>
      h("li", {}, h("span", {}, note.message), ...choiceButtons(note, choose)),
    ),
  );
}

async function read(editor: Editor, source: Source, add: Add): Promise<void> {
  const again = (options: ReadOptions) => read(editor, { ...source, ...options }, add);
  try {
    const table = await add(source);
    const notes = notesOn(table);
    const rows = `${table.length.toLocaleString("en")} ${table.length === 1 ? "row" : "rows"}`;
    notice(
      `Loaded the table “${table.name}”, with ${rows}.`,
      notes.length > 0 &&
        noteList(editor, { ...source, name: table.name }, notes.slice(0, NOTES_IN_NOTICE)),
      notes.length > NOTES_IN_NOTICE && "The Data pane has more notes.",
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!(error instanceof Ambiguity)) {
      const buttons = choiceButtons(error, (options) => editor.act(() => again(options)));
      return notice(error.message, h("ul.notes", {}, h("li", {}, ...buttons)));
    }
    const labels = error.choices.map(({ label }) => `Read with ${label}`);
    const body = [h("p", {}, error.message)];
    const pressed = await showDialog("How is it written?", body, [...labels, "Cancel"]);
    const choice = error.choices[labels.indexOf(pressed ?? "")];
    if (choice) await again({ [error.option]: choice.value });
  }
}

function readAgain(editor: Editor, source: Source): Promise<void> {
  return editor.act(() => read(editor, source, (next) => replace(editor, next)));
}

export function openData(editor: Editor, file: FileSource): Promise<void> {
  const name = file.file.replace(/\.[^.]*$/, "") || file.file;
  const source: Source = { name, ...file, markdown: "auto", defaultFormats: true };
  return read(editor, source, (next) => addNew(editor, next));
}

/** What the Data pane shows of a table's file, below its columns. */
export function fileDetails(editor: Editor, table: Table): Child[] {
  const source = editor.report.state.tables.find(({ name }) => name === table.name);
  if (!(table instanceof FileTable && source && "file" in source)) return [];
  const ask = async () => {
    const options = await askReadOptions(source, table);
    if (options) await readAgain(editor, { ...source, ...options });
  };
  return [
    table.notes.length > 0 && noteList(editor, source, table.notes),
    table.kind !== "parquet" && h("p.file", {}, button("Read another way…", ask, "link")),
  ];
}
