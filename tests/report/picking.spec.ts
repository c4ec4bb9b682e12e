// What a reader can do with names, rows and bars.

import { body, offsetOf, scroller } from "../document/support";
import { accessibilityFaults } from "../support/axe";
import { expect, test } from "../support/host";
import { addShop, fence, written } from "./shop";

test.beforeEach(({ report }) => addShop(report));

const TEXT = `# Led by {{top(Region)}} {{ delta(Sales, Plan) }}

{{top(top(Region).Product)}} did best, in {{top(Month)}}. {{ sparkline(Sales) }}
${fence("kpi", "against: Plan")}
${fence("table", "values: Sales, Plan", "bars: Sales", "sparkline: Sales")}`;

test("a name or a row selects its member, with a tooltip and the menu", async ({
  report,
  page,
}) => {
  const visual = await written(report, TEXT);
  const name = (text) => visual.frame.getByRole("button", { name: text, exact: true });
  const row = (text) => visual.frame.getByRole("row", { name: new RegExp(`^${text}`) });

  await name("Juice").hover();
  await expect
    .poll(() => visual.tooltip())
    .toEqual({
      Region: "West",
      Product: "Juice",
      Sales: "$50,000",
      Plan: "$40,000",
      "Active buyers": "2",
    });
  await name("Juice").click();
  expect(await visual.selection()).toEqual([{ Region: "West", Product: "Juice" }]);
  await expect(row("West")).not.toHaveClass(/dimmed/);
  await expect(row("East")).toHaveClass(/dimmed/);

  await row("West").getByText("$60,000").click();
  await row("North").click({ modifiers: ["Control"] });
  expect(await visual.selection()).toEqual([{ Region: "West" }, { Region: "North" }]);
  const pressed = visual.frame.getByRole("button", { pressed: true });
  await expect(pressed).toHaveText(["West", "North", "West"]);

  await name("Mar 2024").click();
  expect(Object.keys((await visual.selection())[0])).toEqual(["Month"]);
  await report.api.select(visual.id, [{ Region: "East" }]);
  await expect(pressed).toHaveText(["East"]);
  await visual.frame.getByText("Total").click();
  await expect(pressed).toHaveCount(0);
  expect([await visual.selection(), await visual.tooltip()]).toEqual([[], undefined]);

  await row("North").click({ button: "right" });
  await report.settled();
  expect(JSON.stringify((await visual.inspect()).menu)).toContain("North");
  await page.keyboard.press("Escape");
});

test("the keyboard sorts a table and walks its rows, and the order outlives new data", async ({
  report,
  page,
}) => {
  const visual = await written(report, TEXT);
  const labels = body(visual).locator("tbody th, tfoot th");
  const plan = visual.frame.getByRole("columnheader", { name: "Plan" });
  await plan.getByRole("button").press("Enter");
  await expect(labels).toHaveText(["West", "East", "North", "Total"]);
  await page.keyboard.press("Enter");
  await expect(plan).toHaveAttribute("aria-sort", "ascending");
  await expect(labels).toHaveText(["East", "West", "North", "Total"]);

  for (const key of ["Tab", "ArrowDown", "Enter", "End", "Control+Space"])
    await page.keyboard.press(key);
  await expect.poll(() => visual.selection()).toEqual([{ Region: "West" }, { Region: "North" }]);
  expect(await visual.tooltip()).toMatchObject({ Region: "North", Sales: "$4,000" });
  await page.keyboard.press("Escape");
  await expect.poll(() => visual.selection()).toEqual([]);

  const target = { table: "Shop", column: "Product" };
  await report.api.updateFilters("Add", [
    { filterType: 1, target, operator: "In", values: ["Tea"] },
  ]);
  await expect(labels).toHaveText(["West", "East", "Total"]);
  for (const environment of [{}, { theme: "dark" }, { highContrast: true }]) {
    await report.api.configure(environment);
    expect(await accessibilityFaults(visual)).toEqual([]);
  }
});

test("only charts in view are drawn, and a bar selects its member within the loop's", async ({
  report,
}) => {
  const chart = fence("chart", "by: Month", "values: Sales", "plan: Plan", "height: 300");
  const text = `{% for round in range(20) %}\n{% for region in Region %}\n## {{region}}\n${chart}{% endfor %}\n{% endfor %}`;
  const visual = await written(report, text);
  const charts = visual.frame.getByRole("listbox");
  await expect(charts.first()).toBeVisible();
  expect(await charts.count()).toBeLessThan(8);

  await charts.first().press("Home");
  await expect(visual.frame.getByRole("option").first()).toHaveAccessibleName(
    /Jan 2024.*\$15,000.*\$13,000/,
  );
  await charts.first().press("Enter");
  await expect
    .poll(() => visual.selection())
    .toEqual([{ Region: "East", Month: expect.anything() }]);

  const last = body(visual).locator("[data-embed]").nth(59);
  await scroller(visual).press("End");
  await expect(last).toBeInViewport({ ratio: 1 });
  await last.getByRole("listbox").press("End");
  await expect(last.getByRole("option")).toHaveAccessibleName(/Mar 2024.*\$50,000/);
  expect(await charts.count()).toBeLessThan(16);
});

test("a bookmark brings its marks back, a long press gives the tooltip and Shift+F10 the menu", async ({
  report,
  page,
}) => {
  const visual = await written(report, TEXT);
  await visual.frame.getByRole("button", { name: "East" }).click();
  await report.api.addBookmark("East");
  await report.api.select(visual.id, []);
  await report.api.misbehave({ renumber: true, earlySelection: true });
  await report.reopen();
  await report.api.applyBookmark("East");
  await expect(visual.frame.getByRole("button", { pressed: true })).toHaveText(["East"]);

  const north = visual.frame.getByRole("button", { name: "North" });
  await north.dispatchEvent("pointerdown", { pointerType: "touch" });
  await expect.poll(() => visual.tooltip()).toMatchObject({ Region: "North", Plan: "(Blank)" });
  await north.dispatchEvent("pointerup", { pointerType: "touch" });
  await north.dispatchEvent("click");
  expect(await visual.selection()).toEqual([{ Region: "East" }]);

  await north.press("Shift+F10");
  await expect.poll(async () => JSON.stringify((await visual.inspect()).menu)).toContain("North");
  await page.keyboard.press("Escape");
});

test("the outline and Find know the values and the tables", async ({ report }) => {
  const filler = "Words.\n\n".repeat(200);
  const text = `{% for r in Region %}\n## {{r}}\n\n${filler}${fence("table")}{% endfor %}`;
  const visual = await written(report, text);
  await visual.set({ "document.outline": true });
  await expect(visual.frame.getByRole("navigation").getByRole("link")).toHaveText([
    "East",
    "North",
    "West",
  ]);
  await scroller(visual).press("Control+f");
  await visual.frame.getByRole("textbox").fill("juice");
  await expect(visual.frame.getByRole("rowheader", { name: "Juice" })).toBeInViewport();
});

test("a link lands on its heading, and the reader stays with that member under a filter", async ({
  report,
}) => {
  const rows = Array.from({ length: 12 * 14 }, (_, row) => ({
    Region: `Region ${"ABCDEFGHIJKL"[Math.floor(row / 14)]}`,
    Product: `Product ${row % 14}`,
    Sales: row,
    Year: row >= 3 * 14 && row % 14 > 1 ? "2025" : "2024",
  }));
  await report.table("Shop", rows);
  const section = `## {{region}} {{region.Sales}}\n\nSold {{region.Sales}}.\n${fence("table")}`;
  const visual = await written(report, `{% for region in Region %}\n${section}{% endfor %}`, {
    fields: { groups: ["Region", "Product"], measure: "sum:Sales" },
  });
  await visual.set({ "document.outline": true });
  const heading = body(visual).getByRole("heading", { name: "Region H" });
  const offset = async () => {
    await heading.evaluate((own) => own.setAttribute("data-mine", ""));
    return offsetOf(visual, "[data-mine]");
  };
  await visual.frame.getByRole("link", { name: "Region H" }).click();
  await expect.poll(offset).toBe(8);

  const years = await report.add("ochre", {
    fields: { category: "Year", measure: "sum:Sales" },
    x: 720,
    width: 300,
  });
  await years.frame.getByRole("listbox").press("End");
  await years.frame.getByRole("listbox").press("Enter");
  await expect(body(visual).getByRole("heading", { name: "Region A" })).toHaveCount(0);
  await expect(heading).toBeInViewport();
  expect(await offset()).toBeLessThan(60);
});
