// The Playwright fixture, `ochre/testing`. It is plain CommonJS, because Playwright compiles nothing
// under node_modules, and a visual's project may be of either module type.
const { existsSync } = require("node:fs");
const { dirname, resolve } = require("node:path");
const { pathToFileURL } = require("node:url");
const { test, expect } = require("@playwright/test");

let loaded;
const parts = () =>
  (loaded ??= import("tsx/esm/api").then(({ tsImport }) =>
    tsImport("./parts.ts", { parentURL: pathToFileURL(__filename).href, tsconfig: false }),
  ));

exports.expect = expect;
exports.test = test.extend({
  packages: [["dist"], { scope: "worker", option: true }],

  // Without Playwright's own browser, an installed Chromium, Chrome or Edge serves.
  launchOptions: [
    async ({ playwright, browserName }, use, { project }) => {
      const isChosen = browserName !== "chromium" || project.use.channel;
      if (isChosen || existsSync(playwright.chromium.executablePath())) return use({});
      await use({ executablePath: await (await parts()).chromium() });
    },
    { scope: "worker", option: true },
  ],

  host: [
    async ({ packages }, use, { config }) => {
      const root = config.configFile ? dirname(config.configFile) : process.cwd();
      const { serve } = await parts();
      const host = await serve({ packages: packages.map((path) => resolve(root, path)) });
      await use(host);
      await host.close();
    },
    { scope: "worker" },
  ],

  async report({ page, host }, use) {
    const report = new (await parts()).Report(page);
    await report.goto(`${host.url}?bare`);
    await use(report);
    await report.check();
  },
});
