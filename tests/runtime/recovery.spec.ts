// The shim and the runtime together, through a packaged visual that panics on demand.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ochreRoot } from "../../cli/paths";
import { attempt } from "../../cli/process";
import { expect, test } from "../support/host";
import { expectShown } from "../support/shown";

const out = join(ochreRoot, ".tmp/fragile");

test.beforeAll(async () => {
  test.setTimeout(15 * 60_000);
  const command = [
    process.execPath,
    join(ochreRoot, "cli/ochre.js"),
    "package",
    "--dev",
    "--out",
    out,
  ];
  const { ok, output } = await attempt(command, {
    cwd: join(import.meta.dirname, "fragile"),
    quiet: true,
  });
  expect(ok, output).toBe(true);
});

async function fragile(report) {
  await report.table("T", [{ Sales: 1 }]);
  const name = await report.addPackage("fragile.pbiviz", readFileSync(join(out, "fragile.pbiviz")));
  return report.add(name, { fields: { measure: "sum:Sales" } });
}

test("a panic in an update fails it once, says why, and the next update works", async ({
  report,
}) => {
  const visual = await fragile(report);
  await visual.set({ "fault.place": "update" });
  await expectShown(visual.frame.getByRole("alert"), "broken update");
  expect(await visual.calls("renderingFailed")).toHaveLength(1);

  await visual.set({ "fault.place": "nowhere" });
  await expect(visual.frame.locator("output")).toHaveText("Update 1");
  await expect(visual.frame.getByRole("alert")).toHaveCount(0);
});

test("a panic in a listener ends no rendering, and leaves no listener behind", async ({
  report,
}) => {
  const visual = await fragile(report);
  await visual.set({ "fault.place": "click" });
  await visual.element.click();
  await expectShown(visual.frame.getByRole("alert"), "broken <b>click</b>");
  expect(await visual.calls("renderingFailed")).toEqual([]);

  await visual.set({ "fault.place": "nowhere" });
  await visual.evaluate(() => {
    sandbox.host.launchUrl = () => (window.launches = (window.launches ?? 0) + 1);
    document.body.click();
  });
  expect(await visual.evaluate(() => window.launches)).toBe(1);
});

test("a panic ends a rendering that has outlasted its update, once", async ({ report }) => {
  const visual = await fragile(report);
  report.checksRendering = false;
  const ends = await visual.evaluate(() => {
    const ends = [];
    const { visual, host } = sandbox;
    host.eventService.renderingFinished = () => ends.push("finished");
    host.eventService.renderingFailed = () => ends.push("failed");
    const viewport = { width: 99, height: 99 };
    const metadata = { columns: [], objects: { fault: { place: "late" } } };
    visual.update({ type: 2, viewport, dataViews: [{ metadata }] });
    ends.push("click");
    document.body.click();
    visual.update({ type: 2, viewport, dataViews: [] });
    return ends;
  });
  expect(ends).toEqual(["click", "failed", "finished"]);
});

test("a panic in the format pane gives the host an empty one", async ({ report }) => {
  const visual = await fragile(report);
  await visual.set({ "fault.place": "pane" });
  expect(await visual.evaluate(() => sandbox.visual.getFormattingModel())).toEqual({ cards: [] });
  await expectShown(visual.frame.getByRole("alert"), "broken pane");
});

test("a module starts at its first call, with its style and strings, and fails alone", async ({
  report,
}) => {
  const visual = await fragile(report);
  const output = visual.frame.locator("output");
  await expect(output).toHaveCSS("font-style", "normal");
  await visual.evaluate(() => {
    // As in browsers before 2025.
    delete Uint8Array.fromBase64;
  });
  await visual.set({ "fault.echo": true });
  await expect(output).toHaveText("Call 1");
  await expect(output).toHaveCSS("font-style", "italic");
  await visual.set({ "fault.place": "click" });
  await expect(output).toHaveText("Call 2");

  await visual.set({ "fault.place": "module" });
  await expectShown(visual.frame.getByRole("alert"), "broken module");
  await visual.set({ "fault.place": "nowhere" });
  await expect(output).toHaveText("Call 1");
  await visual.set({ "fault.echo": false });
  await expect(output).toHaveText("Update 6");

  await report.api.configure({ locale: "de-DE" });
  await visual.set({ "fault.echo": true });
  await expect(visual.frame.locator("output")).toHaveText("Aufruf 1");
});

test("a host that throws in a click gets a banner, over a visual that still works", async ({
  report,
}) => {
  const visual = await fragile(report);
  await visual.evaluate(() => {
    sandbox.host.launchUrl = () => {
      throw new Error("No links here");
    };
  });
  await visual.element.click();
  await expectShown(visual.frame.getByRole("alert"), "No links here");
  await expect(visual.frame.locator("output")).toBeVisible();
});

test("a host may update, and ask for the format pane, from inside the visual's own call", async ({
  report,
}) => {
  const visual = await fragile(report);
  report.checksRendering = false;
  const order = await visual.evaluate(() => {
    const order = [];
    const { visual, host } = sandbox;
    visual.getFormattingModel();
    host.eventService.renderingFinished = () => order.push("finished");
    host.launchUrl = () => {
      visual.update({ type: 4, viewport: { width: 99, height: 99 } });
      order.push(`${visual.getFormattingModel().cards.length} card`);
    };
    document.body.click();
    return order;
  });
  expect(order).toEqual(["1 card", "finished"]);
});

test("two instances from one script do not disturb each other, and destroy leaves nothing", async ({
  report,
}) => {
  const visual = await fragile(report);
  report.checksRendering = false;
  const seen = await visual.evaluate(() => {
    const { plugin, host, element, visual } = sandbox;
    const launches = [];
    host.launchUrl = (url) => launches.push(url);
    const other = document.body.appendChild(document.createElement("div"));
    const second = plugin.create({ element: other, host });
    const update = (instance, place) =>
      instance.update({
        type: 2,
        viewport: { width: 99, height: 99 },
        dataViews: [{ metadata: { columns: [], objects: { fault: { place } } } }],
      });
    const count = () => Number(element.querySelector("output").textContent.split(" ")[1]);
    const before = count();
    update(second, "update");
    update(visual, "nowhere");
    const counted = count() - before;
    update(second, "nowhere");
    second.destroy();
    update(second, "nowhere");
    document.body.click();
    return { counted, nodesLeft: other.childNodes.length, listening: launches.length };
  });
  expect(seen).toEqual({ counted: 1, nodesLeft: 0, listening: 1 });
});
