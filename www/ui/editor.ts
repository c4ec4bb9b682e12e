import { messageOf } from "../protocol.ts";
import type { Instance } from "../report/instance.ts";
import { Runner } from "../report/runner.ts";
import type { VisualState } from "../report/state.ts";
import { redraw, type Child } from "./dom.ts";
import { notice, type MenuItem } from "./popups.ts";
import { createShell } from "./shell.ts";

/** What the author works on: the report, and which of its visuals the panes show. */
export class Editor {
  readonly runner: Runner = new Runner(createShell((id) => this.choose(id)));
  readonly report = this.runner.report;
  /** Counts refused actions, after which a pane must put its controls back. */
  refusals = 0;
  #chosen?: string;

  get visual(): VisualState | undefined {
    return this.report.page.visuals.find(({ id }) => id === this.#chosen);
  }

  get instance(): Instance | undefined {
    return this.runner.instances.get(this.#chosen ?? "");
  }

  choose(id: string | undefined): void {
    if (id === this.#chosen) return;
    this.#chosen = id;
    this.report.notify("change");
  }

  /** Carries out an author's action. One that is refused says why, and the controls go back. */
  async act(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.refusals++;
      notice(messageOf(error));
    }
    this.report.commit();
  }

  item(label: string, action: () => unknown, isTicked?: boolean): MenuItem {
    return { label, isTicked, run: () => this.act(action) };
  }

  /** Keeps an element filled, drawing it again whenever what it `depends` on has changed. */
  live(element: HTMLElement, depends: () => unknown, content: () => Child[]): HTMLElement {
    let drawn: string | undefined;
    this.report.on("change", () => {
      const now = JSON.stringify([depends(), this.refusals]);
      if (now !== drawn) redraw(element, ...content());
      drawn = now;
    });
    return element;
  }
}
