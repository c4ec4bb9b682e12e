/** Runs inside a visual's frame: loads its script, creates it and relays the page's messages. */
import { messageOf, type Question, type Start, type ToFrame } from "../protocol.ts";
import { createHost } from "./host.ts";
import { Link } from "./link.ts";
import { createPalette } from "./palette.ts";
import { loadPlugin, updateVisual, type Visual } from "./plugin.ts";
import { Selection } from "./selection.ts";
import { watchUncaught } from "./uncaught.ts";
import { Updates } from "./updates.ts";

function serve(port: MessagePort): void {
  const link = new Link(port);
  const selection = new Selection(link);
  const updates = new Updates(link);
  const { colorPalette, setTheme } = createPalette();
  const element = document.getElementById("sandbox-host")!;
  let visual: Visual | undefined;
  let objectNames: string[] = [];

  function create(start: Start): void {
    objectNames = Object.keys(start.capabilities.objects ?? {});
    document.documentElement.lang = start.locale;
    element.classList.add(`visual-${start.guid}`);
    setTheme(start.palette);
    const host = createHost(start, { link, selection, updates, colorPalette });
    const began = performance.now();
    const plugin = loadPlugin(start, link);
    if (start.dialog) {
      const setResult = (state: unknown) => link.call("dialog.setResult", state);
      const close = (action: number, state?: unknown) => link.call("dialog.close", action, state);
      return plugin.createModalDialog?.(
        start.dialog.id,
        { element, host: { setResult, close } },
        start.dialog.state,
      );
    }
    visual = plugin.create({ element, host });
    link.call("create", performance.now() - began);
    // For benchmarks and debugging, on the real window only.
    Object.assign(window, { sandbox: { visual, host, element, plugin } });
  }

  function formatting(): unknown {
    if (visual?.getFormattingModel) return link.export({ model: visual.getFormattingModel() });
    return { instances: Object.fromEntries(objectNames.map((name) => [name, enumerate(name)])) };
  }

  /** Power BI asks for each object apart, so one that throws costs only its own card. */
  function enumerate(objectName: string): unknown {
    try {
      return link.export(visual?.enumerateObjectInstances?.({ objectName }));
    } catch (error) {
      link.call("note", `enumerateObjectInstances threw for “${objectName}”: ${messageOf(error)}`);
      return undefined;
    }
  }

  const answerers: Record<Question, () => unknown> = {
    idle: () => updates.idle(),
    formatting,
    destroy() {
      const leaving = visual;
      visual = undefined;
      leaving?.destroy?.();
    },
  };

  async function answer(id: number, question: Question): Promise<void> {
    try {
      link.post({ kind: "answer", id, value: await answerers[question]() });
    } catch (error) {
      link.post({ kind: "answer", id, error: messageOf(error) });
    }
  }

  function update(options: object): void {
    const running = visual;
    if (running) updates.run(options, () => updateVisual(running, options));
  }

  function handle(message: ToFrame): void {
    switch (message.kind) {
      case "start":
        return create(message.start);
      case "update":
        setTheme(message.update.palette);
        return update(updates.optionsFor(message.update));
      case "given":
        return update(message.options);
      case "selection":
        return selection.restore(message.ids);
      case "misbehave":
        return void (link.misbehaviour = message.misbehaviour);
      case "ask":
        return void answer(message.id, message.question);
      case "answer":
        return link.answers.settle(message);
    }
  }

  port.onmessage = ({ data }: MessageEvent<ToFrame>) => {
    try {
      handle(data);
    } catch (error) {
      link.post({ kind: "failure", message: messageOf(error) });
      console.error(error);
    }
  };
  watchUncaught((message) => link.post({ kind: "failure", message }));
  addEventListener("pointerdown", () => link.call("pointerdown"), true);
}

addEventListener("message", function connect({ source, ports: [port] }) {
  if (source !== parent || !port) return;
  removeEventListener("message", connect);
  serve(port);
});
