/** The line that says what the server is building. */
import { h } from "./dom.ts";
import type { Editor } from "./editor.ts";

export function showBuildProgress({ report }: Editor, events: EventSource): void {
  const line = h("p.build-progress", { hidden: true });
  document.body.append(line);
  events.addEventListener("progress", ({ data }: MessageEvent<string>) => {
    const message = JSON.parse(data) as string;
    line.textContent = message;
    line.hidden = message === "";
    if (report.library.isBuilding === !line.hidden) return;
    report.library.isBuilding = !line.hidden;
    report.notify("change");
  });
}
