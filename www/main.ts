import { createApi } from "./report/api.ts";
import { servedReport } from "./report/server.ts";
import { canvas } from "./ui/canvas.ts";
import { Editor } from "./ui/editor.ts";
import { addFilledVisual } from "./ui/fields.ts";
import { workspace } from "./ui/workspace.ts";

const editor = new Editor();
const { report, isBare } = editor;

async function openServedReport(): Promise<void> {
  await report.open(await servedReport());
  const [first] = report.library.names;
  if (report.visuals.length === 0 && first !== undefined) await addFilledVisual(editor, first);
  editor.choose(report.page.visuals[0]?.id);
}

async function loadGallery(): Promise<void> {
  if (!isBare) await Promise.all(report.library.names.map((name) => report.library.load(name)));
}

document.body.classList.toggle("bare", isBare);
document.body.append(...(isBare ? [canvas(editor)] : workspace(editor)));
await report.reloadPackages();
if (!isBare) await editor.act(openServedReport);
await editor.act(loadGallery);
// A static server has no rebuilds to announce.
if (!("static" in document.documentElement.dataset)) {
  new EventSource("events").onmessage = () =>
    editor.act(() => report.reloadPackages().then(loadGallery));
}
window.report = createApi(editor.stage);
