// Works one visual of a report.

import type { FrameLocator, Locator, Page } from "playwright-core";
import type { VisualChanges } from "../../www/report/editing.ts";
import type { RemoteApi } from "./api";

export interface Click {
  key?: "Control" | "Alt" | "Shift";
  button?: "left" | "right";
}

export class Visual {
  /** Locators inside the sandbox, such as `visual.frame.getByRole("treeitem")`. */
  readonly frame: FrameLocator;
  /** The iframe, for screenshots and for clicks at a position. */
  readonly element: Locator;
  /** The frame with the host's header and buttons. */
  readonly tile: Locator;

  constructor(
    readonly report: { page: Page; api: RemoteApi; settled(): Promise<unknown> },
    readonly id: string,
  ) {
    this.tile = report.page.locator(`[data-visual="${id}"]`);
    this.element = this.tile.locator("iframe");
    this.frame = this.element.contentFrame();
  }

  update(changes: VisualChanges) {
    return this.report.api.updateVisual(this.id, changes);
  }

  bind(fields: VisualChanges["fields"]) {
    return this.update({ fields });
  }

  set(settings: VisualChanges["settings"], scope?: VisualChanges["scope"]) {
    return this.update({ settings, scope });
  }

  resize(width: number, height: number) {
    return this.update({ width, height });
  }

  /** Focus mode, the Edit command, or the way back to the report. */
  setMode(mode: "normal" | "focus" | "edit") {
    return this.report.api.setMode(this.id, mode);
  }

  /** The selection, applied filters, tooltip, context menu, warning and error, as the host has them. */
  inspect() {
    return this.report.api.inspect(this.id);
  }

  async warning() {
    return (await this.inspect()).warning?.detail;
  }

  async selection() {
    return (await this.inspect()).selection.map(({ where }) => where);
  }

  /** The tooltip's lines as `{ name: value }`, or undefined while none shows. */
  async tooltip() {
    const { tooltip } = await this.inspect();
    return (
      tooltip &&
      Object.fromEntries(tooltip.dataItems.map(({ displayName, value }) => [displayName, value]))
    );
  }

  /** The arguments of each logged call of a host method, such as `launchUrl` or `tooltip.show`. */
  async calls(method: string) {
    const log = await this.report.api.log();
    return log
      .filter((entry) => entry.visual === this.id && entry.method === method)
      .map(({ args }) => args);
  }

  async dataView() {
    return (await this.report.api.dataViews(this.id))[0];
  }

  /** Runs in the frame, where `sandbox` holds the `visual`, its `host` and its `element`. */
  async evaluate<Result, Arg>(
    script: (arg: Arg) => Result | Promise<Result>,
    arg?: Arg,
  ): Promise<Result> {
    await this.report.api.settled();
    const frame = await (await this.element.elementHandle()).contentFrame();
    return frame!.evaluate(script as (arg: unknown) => Result, arg);
  }

  /** Where a point of the visual is in the window, at any zoom, for `page.mouse`. */
  async at(x: number, y: number): Promise<[number, number]> {
    return this.element.evaluate(
      (frame: HTMLElement, [x, y]) => {
        const { left, top, width } = frame.getBoundingClientRect();
        const zoom = width / parseFloat(getComputedStyle(frame).width);
        return [left + x * zoom, top + y * zoom] as [number, number];
      },
      [x, y] as const,
    );
  }

  /** Clicks at a share of the visual's width and height, with a key held if one is named. */
  async clickAt(across: number, down: number, { key, button }: Click = {}) {
    const { mouse, keyboard } = this.report.page;
    const { x, y, width, height } = (await this.element.boundingBox())!;
    if (key) await keyboard.down(key);
    await mouse.click(x + across * width, y + down * height, { button });
    if (key) await keyboard.up(key);
    await this.report.settled();
  }

  /** Picks an item of the host's open context menu. */
  async chooseFromMenu(label: string) {
    await this.report.page.getByRole("menuitem", { name: label, exact: true }).click();
    await this.report.api.settled();
  }
}
