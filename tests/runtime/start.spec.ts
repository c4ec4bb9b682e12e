// What Ochre's package does, and leaves undone, before and at its first update.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { barView, documentView } from "../../bench/frame/data";
import { readPackage } from "../../www/files/package";
import { dist, expect, test } from "../support/host";

/** Makes the visual on a bare page, and notes what it draws, compiles and tells its host. */
function construct(script) {
  const seen = (window.seen = { calls: [], texts: [], compiled: 0 });
  // As in browsers before 2025.
  delete Uint8Array.fromBase64;
  CanvasRenderingContext2D.prototype.fillText = (text) => seen.texts.push(text);
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct: (Module, [bytes]) => (seen.compiled++, new Module(bytes)),
  });
  const noting = (names, answer) =>
    Object.fromEntries(names.map((name) => [name, () => (seen.calls.push(name), answer)]));
  const selection = { ...noting(["registerOnSelectCallback"]), getSelectionIds: () => [] };
  const host = {
    ...noting(["createSelectionManager"], selection),
    ...noting(["displayWarningIcon", "persistProperties", "fetchMoreData"]),
    eventService: noting(["renderingStarted", "renderingFinished", "renderingFailed"]),
    colorPalette: noting(["getColor", "reset"], { value: "#118dff" }),
  };
  window.powerbi = {};
  new Function(script)();
  const [plugin] = Object.values(window.powerbi.visuals.plugins);
  const visual = plugin.create({ element: document.querySelector("div"), host });
  seen.calls.length = 0;
  window.show = (view) => {
    Object.assign(seen, { calls: [], texts: [] });
    visual.update({ type: 2, viewport: { width: 600, height: 400 }, dataViews: [view] });
    const css = [...document.querySelectorAll("style")].map((style) => style.textContent).join();
    return { ...seen, hasMarkdownStyle: css.includes(".markdown-body") };
  };
}

test("rehearses unseen and unheard, and starts the markdown only for a document", async ({
  page,
}) => {
  const { script, style } = readPackage("ochre", readFileSync(join(dist, "ochre.pbiviz")));
  await page.setContent('<div style="width: 600px; height: 400px"></div>');
  await page.addStyleTag({ content: style });
  await page.evaluate(construct, script);
  await expect.poll(() => page.evaluate("seen.texts")).toContain("Central");
  expect(await page.evaluate("seen.calls")).toEqual([]);
  await expect(page.locator("canvas")).toHaveCount(0);

  const show = (view) => page.evaluate((view) => window.show(view), view);
  const chart = await show(barView({ labels: ["Oslo", "Lima"], values: [3, 4] }, {}));
  expect(chart.texts).toContain("Lima");
  expect(chart.texts).not.toContain("Central");
  expect(chart.calls.at(-1)).toBe("renderingFinished");
  // The inflater and the visual.
  expect(chart).toMatchObject({ compiled: 2, hasMarkdownStyle: false });

  expect(await show(documentView("# Title"))).toMatchObject({
    compiled: 3,
    hasMarkdownStyle: true,
  });
  await expect(page.getByRole("heading")).toHaveText("Title");
});
