import { createApi } from "./report/api.ts";
import { download, servedReport } from "./report/server.ts";
import { showBuildProgress } from "./ui/build-progress.ts";
import { canvas } from "./ui/canvas.ts";
import { Editor } from "./ui/editor.ts";
import { addFilledVisual } from "./ui/fields.ts";
import { openFile } from "./ui/open-files.ts";
import { workspace } from "./ui/workspace.ts";

const editor = new Editor();
const { report } = editor;
const { isBare } = report;

async function openServedReport(): Promise<void> {
  const { opening: { files, visuals } = { files: [], visuals: [] }, ...saved } =
    await servedReport();
  await report.open(saved);
  for (const name of files)
    await editor.act(async () => openFile(editor, new File([await download("data", name)], name)));
  const added = visuals.length > 0 ? visuals : report.library.names.slice(0, 1);
  if (report.visuals.length === 0)
    for (const name of added) await editor.act(() => addFilledVisual(editor, name));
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
  const events = new EventSource("events");
  showBuildProgress(editor, events);
  events.onmessage = () => editor.act(() => report.reloadPackages().then(loadGallery));
}
window.report = createApi(editor.runner);
