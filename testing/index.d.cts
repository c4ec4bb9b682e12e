import type * as playwright from "@playwright/test";
import type { Host } from "../cli/serve.js";
import type { Report } from "../cli/remote/report.js";

export type { Report };
export type { Visual } from "../cli/remote/visual.js";

export interface Options {
  /** `.pbiviz` files or folders of them, relative to the Playwright configuration. `["dist"]` by default. */
  packages: string[];
}

export const expect: typeof playwright.expect;

/** `report` is an empty report in the local host. A test fails if a visual in it logs an error. */
export const test: ReturnType<
  typeof playwright.test.extend<{ report: Report }, Options & { host: Host }>
>;
