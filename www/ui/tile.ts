import { defaultTitle } from "../report/defaults.ts";
import { drill, drillableRoles, possibleDrills } from "../report/drill.ts";
import type { Instance } from "../report/instance.ts";
import { FOCUS_AREA, HEADER_HEIGHT } from "../report/layout.ts";
import { isAuthoring, type VisualState } from "../report/state.ts";
import { fill, h, iconButton, redraw } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { DRILL_LABELS, optionsMenu } from "./menus.ts";
import { below, showDialog, showMenu } from "./popups.ts";

const SMALLEST_SIDE = 40;
const KEY_STEP = 8;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** A visual on the canvas: its frame, under a header with the host's buttons. */
export class Tile {
  readonly element: HTMLElement;
  readonly instance?: Instance;
  #editor: Editor;
  #visual: VisualState;
  #title = h("span.title");
  #buttons = h("span.buttons");
  #message = h("p.message", { role: "alert" });
  #drawn = "";

  constructor(editor: Editor, visual: VisualState, instance: Instance | undefined) {
    this.#editor = editor;
    this.#visual = visual;
    this.instance = instance;
    const header = h(
      "div.header",
      { style: { height: `${HEADER_HEIGHT}px` } },
      this.#title,
      this.#buttons,
    );
    const handle = h("div.handle", { title: "Drag to resize" });
    const body = h("div.body", {}, instance?.frame.element, this.#message);
    this.element = h(
      "section.tile",
      { onpointerdown: () => editor.choose(visual.id) },
      header,
      body,
      handle,
    );
    this.element.dataset.visual = visual.id;
    this.#title.tabIndex = 0;
    this.#title.onfocus = () => editor.choose(visual.id);
    this.#title.onkeydown = (event) => this.#nudge(event);
    this.#drag(this.#title, "x", "y", 0);
    this.#drag(handle, "width", "height", SMALLEST_SIDE);
  }

  draw(): void {
    const { report } = this.#editor;
    const visual = this.#visual;
    const isFocused = report.focus?.id === visual.id;
    const { x, y, width, height } = isFocused ? FOCUS_AREA : visual;
    Object.assign(this.element.style, {
      left: `${x}px`,
      top: `${y}px`,
      width: `${width}px`,
      height: `${height + HEADER_HEIGHT}px`,
    });
    this.element.classList.toggle("chosen", this.#editor.visual === visual);
    this.element.classList.toggle("behind", report.focus !== undefined && !isFocused);
    const name = this.instance?.package.displayName ?? visual.package;
    const title = visual.title ?? (report.isBare ? name : defaultTitle(report, visual)) ?? name;
    const error = this.instance ? this.instance.error : report.library.whyMissing(visual.package);
    const { warning, drillsOnClick, isDrillDisabled } = this.instance ?? {};
    // Buttons that were replaced between a press and its release would lose the click.
    const shown = JSON.stringify([
      title,
      error,
      warning,
      drillsOnClick,
      isDrillDisabled,
      isFocused,
      visual.drill,
      visual.fields,
    ]);
    if (shown === this.#drawn) return;
    this.#drawn = shown;
    this.element.ariaLabel = title || name;
    fill(this.#title, title);
    fill(this.#message, error);
    this.#message.classList.toggle("waiting", !this.instance && report.library.isBuilding);
    const warningIcon =
      warning &&
      iconButton("warning", warning.title, () =>
        showDialog(warning.title, [h("p", {}, warning.detail)], ["Close"]),
      );
    warningIcon?.classList.add("warning");
    redraw(
      this.#buttons,
      warningIcon,
      ...this.#drillButtons(),
      iconButton("focus", isFocused ? "Back to the report" : "Focus mode", () =>
        this.#editor.act(() => report.setFocus(isFocused ? undefined : visual.id)),
      ),
      iconButton("more", "More options", (event) =>
        showMenu(below(event), optionsMenu(this.#editor, visual)),
      ),
    );
  }

  #drillButtons(): HTMLElement[] {
    const { instance } = this;
    const [role] =
      instance && !instance.isDrillDisabled
        ? drillableRoles(instance.package.capabilities, this.#visual)
        : [];
    if (!instance || role === undefined) return [];
    return possibleDrills(this.#visual, role).map((action) =>
      action === "down"
        ? iconButton(
            action,
            "Click to drill down",
            () => this.#editor.act(() => (instance.drillsOnClick = !instance.drillsOnClick)),
            instance.drillsOnClick,
          )
        : iconButton(action, DRILL_LABELS[action], () =>
            this.#editor.act(() => drill(this.#visual, role, action)),
          ),
    );
  }

  get #isMovable(): boolean {
    const { state, focus } = this.#editor.report;
    return isAuthoring(state.environment) && !focus;
  }

  /** Arrows move the visual, and with Shift they resize it. */
  #nudge(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || !this.#isMovable) return;
    event.preventDefault();
    const sides = event.shiftKey ? (["width", "height"] as const) : (["x", "y"] as const);
    sides.forEach(
      (side, at) =>
        (this.#visual[side] = Math.max(
          event.shiftKey ? SMALLEST_SIDE : 0,
          this.#visual[side] + arrow[at]! * KEY_STEP,
        )),
    );
    this.#editor.report.commit();
  }

  #drag(grip: HTMLElement, across: "x" | "width", down: "y" | "height", least: number): void {
    const { report } = this.#editor;
    const visual = this.#visual;
    const setResizing = (isResizing: boolean) =>
      this.instance && (this.instance.isResizing = isResizing);
    grip.onpointerdown = (start) => {
      const { zoom } = report.state.environment;
      if (!this.#isMovable || start.button !== 0) return;
      const from = { ...visual };
      grip.setPointerCapture(start.pointerId);
      // A frame in another process would take the pointer from the grip.
      document.body.classList.add("dragging");
      grip.onpointermove = ({ clientX, clientY }) => {
        visual[across] = Math.max(least, from[across] + (clientX - start.clientX) / zoom);
        visual[down] = Math.max(least, from[down] + (clientY - start.clientY) / zoom);
        setResizing(across === "width");
        this.instance?.refresh();
        this.draw();
      };
      grip.onlostpointercapture = () => {
        grip.onpointermove = null;
        document.body.classList.remove("dragging");
        setResizing(false);
        report.commit();
      };
    };
  }
}
