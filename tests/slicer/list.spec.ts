// Folding, search, values, long lists and settings.

import { expect, test } from "../support/host";
import { Slicer } from "./slicer";

test("rows fold one by one or by level, without the host", async ({ report }) => {
  const slicer = await Slicer.ofMonths(report);
  await report.api.clearLog();
  const arrow = (name) => slicer.item(name).locator(".slicer-fold");
  await arrow("2021").click();
  expect(await slicer.shown()).toBe("2021> 2022 July June May");
  await arrow("2022").click({ modifiers: ["Shift"] });
  expect(await slicer.shown()).toBe("2021> 2022>");
  await slicer.button("Expand a level").click();
  await expect(slicer.items).toHaveCount(7);
  await slicer.button("Collapse a level").click();
  await expect(slicer.items).toHaveCount(2);
  const methods = (await report.api.log()).map(({ method }) => method);
  expect(methods.filter((method) => !method.startsWith("tooltip"))).toEqual([]);

  await slicer.set({ "hierarchy.levelsShown": 1 });
  await report.reopen();
  expect(await slicer.shown()).toBe("2021> 2022>");
});

test("search finds folded members on any level, and leaves other ticks alone", async ({
  report,
}) => {
  const slicer = await Slicer.ofMonths(report);
  await slicer.tick("July");
  await slicer.button("Collapse a level").click();
  const box = slicer.frame.getByRole("searchbox");
  await box.fill("AY");
  await slicer.tick("May");
  expect(await slicer.shown()).toBe("2022~ May+");
  expect(await slicer.kept()).toEqual([10, 1200]);
  await box.fill("021");
  expect(await slicer.shown()).toBe("2021~ July+ June");
  await box.fill("<b>");
  await expect(slicer.frame.getByText("No items match")).toBeVisible();
  await box.press("Escape");
  expect(await slicer.shown()).toBe("2021~> 2022~>");
});

test("search ignores accents, case and the kind of apostrophe", async ({ report }) => {
  const names = ["Côte d’Ivoire", "Malmo\u0308", "O'Hare", "İstanbul"];
  await report.table(
    "Sales",
    names.map((Name) => ({ Name })),
  );
  const slicer = await Slicer.add(report, ["Name"]);
  for (const [at, text] of ["cote d'ivoire", "malmö", "o’hare", "istanbul"].entries()) {
    await slicer.search.fill(text);
    await expect(slicer.items).toHaveText([names[at]]);
    await expect(slicer.items.locator("mark").last()).toHaveText(names[at].split(" ").at(-1));
  }
});

test("labels that are cut still differ, and are spoken in full", async ({ report }) => {
  await report.generate("Sales", 20, (row) => ({
    Name: `Regional service centre no. ${row + 10}`,
  }));
  const slicer = await Slicer.add(report, ["Name"], { width: 150 });
  await expect(slicer.item("Regional service centre no. 17")).toHaveText(/^Regional.*….*17$/);
  const labels = slicer.frame.locator(".slicer-label");
  const fitting = await labels.evaluateAll((all) =>
    all.filter((label) => label.scrollWidth <= label.clientWidth).map((label) => label.textContent),
  );
  expect(new Set(fitting).size).toBe(20);
  await slicer.resize(320, 600);
  await expect(labels.first()).toHaveText("Regional service centre no. 10");
});

test("parents show the host's subtotals, formatted, with bars in proportion", async ({
  report,
}) => {
  const measure = { column: "Sales", aggregate: "average", format: "\\$#,0.0" };
  const slicer = await Slicer.ofMonths(report, { measure });
  await expect(slicer.frame.locator(".slicer-number")).toHaveText(
    ["20.0", "10.0", "30.0", "406.7", "5.0", "15.0", "1,200.0"].map((number) => `$${number}`),
  );
  const width = async (name) =>
    (await slicer.item(name).locator(".slicer-bar").boundingBox()).width;
  expect((await width("2021")) / (await width("2022"))).toBeCloseTo(20 / 406.7, 2);

  await slicer.bind({ measure: "average:Sales" });
  await expect(slicer.item("2022")).toHaveAccessibleDescription("406.67");
  await slicer.bind({ measure });

  await slicer.set({ "values.bars": false, "values.units": "thousands", "values.decimals": 2 });
  await expect(slicer.item("May")).toHaveText("May$1.20K");
  await expect(slicer.item("May").locator(".slicer-bar")).toBeHidden();
});

test("single select keeps one member, and a tile takes no clicks", async ({ report }) => {
  const slicer = await Slicer.ofMonths(report, { settings: { "selection.singleSelect": true } });
  await slicer.tick("2022");
  await slicer.tick("May");
  expect(await slicer.kept()).toEqual([1200]);
  await report.api.configure({ tile: true });
  await slicer.tick("2021");
  await slicer.button("Select all").click();
  expect(await slicer.shown()).toBe("2021 July June 2022~ July June May+");
});

const numbered = (index) => ({ Group: Math.floor(index / 100), Item: index });

test("a long list arrives in windows and keeps only visible rows on the page", async ({
  report,
  page,
}) => {
  await report.generate("Items", 6000, numbered);
  const settings = { "loading.windowSize": 2500, "hierarchy.levelsShown": 2 };
  const slicer = await Slicer.add(report, ["Group", "Item"], { settings, height: 300 });
  expect(await slicer.calls("fetchMoreData")).toMatchObject([{ 0: true }, { 0: true }]);
  await slicer.item("0").press("End");
  await page.keyboard.press("Space");
  expect(await slicer.kept("Item", "Items")).toEqual([5999]);
  await expect(slicer.item("5999")).toBeInViewport();
  await expect(slicer.item("5999")).toHaveAttribute("aria-setsize", "100");

  await report.api.refresh();
  await expect(slicer.item("5999")).toBeInViewport();
  await page.mouse.move(...(await slicer.at(150, 150)));
  await page.mouse.wheel(0, -24 * 1010);
  await expect(slicer.item("4995")).toBeInViewport();
  await expect(slicer.item("5999")).toBeFocused();
  expect(await slicer.items.count()).toBeLessThan(25);
  await expect(slicer.item("49")).toBeInViewport();
});

test("an unfinished list says how many rows it has, and ticks no more than it shows", async ({
  report,
}) => {
  await report.generate("Items", 300, (index) => ({ Group: index < 14 ? "a" : "b", Item: index }));
  await report.api.misbehave({ fetch: "refuse" });
  const settings = { "loading.windowSize": 15 };
  const slicer = await Slicer.add(report, ["Group", "Item"], { settings });
  await expect(slicer.frame.getByText(/first 15 rows/)).toBeVisible();
  await slicer.tick("14");
  expect(await slicer.kept("Item", "Items")).toEqual([14]);
  await expect(slicer.item("b")).toHaveAttribute("aria-checked", "mixed");
  await slicer.button("Select all").click();
  await slicer.tick("a");
  await expect(slicer.notes).toContainText("until every item has loaded");
  await expect(slicer.item("a")).toBeChecked();
  expect(await slicer.filters()).toEqual([]);

  await report.api.misbehave({});
  await slicer.set({ "loading.windowSize": 20, "loading.rowLimit": 30 });
  // The window that reaches the limit is kept whole, and repeats one row of the first.
  await expect(slicer.frame.getByText(/first 39 rows.*row limit/)).toBeVisible();
});

test("the landing page gives way to fields, whose text stays text", async ({ report }) => {
  await report.table("Sales", [{ Name: "<img src=x>", Sales: 1 }]);
  const slicer = await Slicer.add(report, [], { measure: "sum:Sales" });
  const landing = slicer.frame.getByRole("heading", { name: "Ochre Slicer" });
  await expect(landing).toBeVisible();
  await slicer.bind({ fields: "Name" });
  await expect(slicer.items).toHaveText(["<img src=x>1"]);
  await expect(landing).toBeHidden();
  await slicer.bind({ fields: [], measure: [] });
  await expect(landing).toBeVisible();
  await expect(slicer.items).toHaveCount(0);
});

test("a parent whose children cancel reads zero", async ({ report }) => {
  await report.table(
    "Sales",
    [0.7, -0.4, -0.3].map((Net, Day) => ({ Year: 2024, Day, Net })),
  );
  const slicer = await Slicer.add(report, ["Year", "Day"], { measure: "sum:Net" });
  await expect(slicer.item("2024").locator(".slicer-number")).toHaveText("0");
});
