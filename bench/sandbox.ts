// A browser whose frames are sandboxed as the local host's are.
import { join } from "node:path";
import { build } from "esbuild";
import { type Browser, chromium, type Frame, type Page } from "playwright-core";
import { ochreRoot } from "../cli/paths.ts";
import { chromium as findChromium } from "../cli/setup/browsers.ts";
import { sandboxPage } from "../www/sandbox/page.ts";
import { VIEWPORT } from "./protocol.ts";

const FRAME = `<iframe sandbox="allow-scripts" style="border:0;position:absolute;width:100%;height:100%"></iframe>`;

/** A document in which the exports of `bench/suites/NAME.frame.ts` are `measurements`. */
async function documentFor(name: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(ochreRoot, `bench/suites/${name}.frame.ts`)],
    bundle: true,
    globalName: "measurements",
    write: false,
  });
  return sandboxPage(outputFiles[0]!.text);
}

export class Sandbox {
  #lastTurn: Promise<unknown> = Promise.resolve();

  private constructor(private readonly browser: Browser) {}

  static async open(): Promise<Sandbox> {
    const args = ["--js-flags=--expose-gc", "--enable-precise-memory-info"];
    return new Sandbox(await chromium.launch({ executablePath: await findChromium(), args }));
  }

  get version(): string {
    return this.browser.version();
  }

  close(): Promise<void> {
    return this.browser.close();
  }

  /**
   * Pages take turns, so that none competes with another. Each has a browser context of its own,
   * and so inherits no compiled code or garbage.
   */
  inPage<T>(work: (page: Page) => Promise<T>): Promise<T> {
    const turn = this.#lastTurn.then(async () => {
      const context = await this.browser.newContext({ viewport: VIEWPORT });
      try {
        return await work(await context.newPage());
      } finally {
        await context.close();
      }
    });
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }

  /** A page of `count` frames, each with the measurements of `bench/suites/NAME.frame.ts`. */
  inFrames<T>(name: string, count: number, work: (frames: Frame[]) => Promise<T>): Promise<T> {
    return this.inPage(async (page) => {
      await page.setContent(`<body style="margin:0">${FRAME.repeat(count)}`);
      await page.locator("iframe").evaluateAll(
        (frames: HTMLIFrameElement[], html) =>
          Promise.all(
            frames.map((frame) => {
              frame.srcdoc = html;
              return new Promise((loaded) => (frame.onload = () => loaded(true)));
            }),
          ),
        await documentFor(name),
      );
      return work(page.frames().slice(1));
    });
  }
}

/** Calls one of a frame's measurements. */
export function callIn<T>(frame: Frame, name: string, ...all: unknown[]): Promise<T> {
  type Exposed = { measurements: Record<string, (...all: unknown[]) => unknown> };
  return frame.evaluate(
    ({ name, all }) => (window as unknown as Exposed).measurements[name]!(...all),
    { name, all },
  ) as Promise<T>;
}
