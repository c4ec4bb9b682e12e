import { expect, test } from "../support/host";
import { body, parts, scrollTo } from "./support";

const CHART = { category: "Region", measure: "sum:Sales" };
const HOSTILE = "<b>*West*</b> {{Sales}}";

test.beforeEach(async ({ report }) => {
  await report.table(
    "Orders",
    [
      { Region: "East", Year: 2023, Sales: 1000, Note: "East note" },
      { Region: "East", Year: 2024, Sales: 500, Note: "Later note" },
      { Region: "North", Year: 2023, Sales: 4000, Note: "North note" },
      { Region: HOSTILE, Year: 2024, Sales: 250.5, Note: "West note" },
    ],
    { Sales: { format: "\\$#,0.00" } },
  );
});

const living = (report, text, fields = CHART, more = {}) =>
  report.add("ochre", {
    fields,
    settings: { "document.text": text },
    width: 600,
    height: 500,
    ...more,
  });

const onlyYear = (year) => ({
  $schema: "http://powerbi.com/product/schema#basic",
  filterType: 1,
  target: { table: "Orders", column: "Year" },
  operator: "In",
  values: [year],
});

test("a value follows filters, clicks elsewhere and the locale, without a new parse", async ({
  report,
}) => {
  const text =
    "# Sold {{Sales}}\n\n- {{Sum of Sales}}\n\n| A |\n|---|\n| {{sales}} |\n\n`{{Sales}}` {{Cost}}";
  const visual = await living(report, text, { measure: "sum:Sales" });
  const other = await report.add("ochre", { fields: CHART });
  const expectSales = (value) =>
    expect(body(visual).locator("h1, li, td, p")).toHaveText([
      `Sold ${value}`,
      value,
      value,
      "{{Sales}} {{Cost}}",
    ]);
  await expectSales("$5,750.50");
  expect(await visual.warning()).toBeUndefined();
  const heading = await body(visual).locator("h1").elementHandle();
  await report.api.select(other.id, [{ Region: "East" }]);
  await expectSales("$1,500.00");
  await report.api.select(other.id, []);
  await report.api.updateFilters("Add", [onlyYear(2023)]);
  await expectSales("$5,000.00");
  expect(await heading.evaluate((element) => element.isConnected)).toBe(true);
  await report.api.configure({ locale: "de-DE" });
  await expectSales("$5.000,00");
});

test("a Document measure and text from the fx button follow the report too", async ({ report }) => {
  const measure = await report.add("ochre", { fields: { document: "join:Note" } });
  const fx = await living(report, { fx: "join:Note" }, { measure: "sum:Sales" });
  const other = await report.add("ochre", { fields: CHART });
  await report.api.select(other.id, [{ Region: "North" }]);
  await expect(body(measure)).toHaveText("North note");
  await report.api.select(other.id, []);
  await report.api.updateFilters("Add", [onlyYear(2024)]);
  for (const visual of [measure, fx]) await expect(body(visual)).toHaveText("Later note West note");
});

test("the author chooses among several values, which go in as text", async ({ report }) => {
  const functions = ["sum", "min", "max", "average", "count"].map((name) => `{{${name}(Sales)}}`);
  const items = [...functions, "{{top(Region)}}", "{{bottom(Region)}}", "{{Sales}}"];
  const visual = await living(report, items.map((item) => `- ${item}`).join("\n"));
  await expect(body(visual).locator("li")).toHaveText([
    ...["$5,750.50", "$250.50", "$4,000.00", "$1,916.83", "3"],
    ...["North", HOSTILE, "{{Sales}}"],
  ]);
  expect(await visual.warning()).toContain("{{sum(Sum of Sales)}}");
});

test("a figure from part of the rows says so", async ({ report }) => {
  await report.generate("Many", 100, (Item) => ({ Item, Count: 1 }));
  await report.api.misbehave({ fetch: "refuse" });
  const settings = { "document.text": "{{sum(Count)}}", "loading.windowSize": 40 };
  const visual = await report.add("ochre", {
    fields: { category: "Item", measure: "sum:Count" },
    settings,
  });
  await expect(body(visual)).toHaveText("40 (partial)");
  await report.api.misbehave({});
  await visual.frame.getByRole("button", { name: "Retry" }).click();
  await expect(body(visual)).toHaveText("100");
});

test("a fence places the chart, which takes its settings and still selects", async ({
  report,
  page,
}) => {
  const fence = "```chart\nheight: 240\norientation: horizontal\nwidth: 3\n```";
  const visual = await living(report, `Above\n\n${fence}\n\nBelow`);
  const box = (locator) => locator.boundingBox();
  const chart = await box(body(visual).locator(".ochre-bars"));
  expect(chart.height).toBe(240);
  expect((await box(body(visual).getByText("Above"))).y).toBeLessThan(chart.y);
  expect((await box(body(visual).getByText("Below"))).y).toBeGreaterThan(chart.y + 240);
  expect(await visual.warning()).toContain("no setting “width”");

  // North is the last and the longest bar, so only a horizontal chart has it here.
  const north = [chart.x + chart.width * 0.6, chart.y + chart.height * 0.68];
  await page.mouse.click(...north);
  expect(await visual.selection()).toEqual([{ Region: "North" }]);
  await page.mouse.move(north[0] + 2, north[1]);
  expect(await visual.tooltip()).toMatchObject({ Region: "North" });
  await page.mouse.click(...north, { button: "right" });
  expect(await visual.calls("showContextMenu")).toHaveLength(1);

  await visual.set({ "document.text": `Changed\n\n${fence}` });
  await expect(body(visual).locator("canvas").first()).toBeVisible();
  await visual.bind({ measure: [] });
  await expect(body(visual)).toContainText("Put a field in Values");
});

test("without a fence the chart fills the room below the text", async ({ report }) => {
  const visual = await living(report, "<details><summary>More</summary>a<br>b<br>c</details>");
  const edges = async () => {
    const [text, chart, frame] = await Promise.all(
      [body(visual), visual.frame.locator(".ochre-bars"), visual.element].map((each) =>
        each.boundingBox(),
      ),
    );
    const gaps = [chart.y - text.y - text.height, frame.y + frame.height - chart.y - chart.height];
    return gaps.every((gap) => gap >= 0 && gap < 16);
  };
  expect(await edges()).toBe(true);
  await body(visual).getByText("More").click();
  await expect.poll(edges).toBe(true);
  await visual.resize(400, 700);
  expect(await edges()).toBe(true);
  await visual.set({ "document.text": null });
  expect((await visual.frame.locator(".ochre-bars").boundingBox()).height).toBe(700);
});

test("each fence has its own chart, drawn when it comes near, and the pane follows the first", async ({
  report,
}) => {
  const fence = (line) => `\`\`\`chart\nheight: 200\n${line}\n\`\`\`\n\n`;
  const text = fence("layout: stacked") + fence("orientation: horizontal") + parts(30) + fence("");
  const visual = await living(report, text, { ...CHART, series: "Year" });
  const charts = body(visual).locator(".ochre-bars");
  await expect(charts).toHaveCount(2);
  await scrollTo(visual, "[data-embed='2']");
  await expect(body(visual).locator("[data-embed='2'] .ochre-bars")).toBeInViewport();
  expect(await visual.warning()).toBeUndefined();
  const cards = async () => JSON.stringify(await report.api.formattingModel(visual.id));
  expect(await cards()).toContain('"objectName":"totals"');
  await visual.set({ "document.text": parts(30) + fence("") });
  expect(await cards()).toContain('"objectName":"bars"');
  expect(await cards()).not.toContain('"objectName":"totals"');
});

test("a value in a link's address is filled in, but never chooses the site", async ({ report }) => {
  const text =
    "[Worst](https://example.com/r/{{ bottom(Region) }}?n={{count(Region)}}) [Site](https://{{top(Region)}}.example.com)";
  const visual = await living(report, text);
  await expect(body(visual).getByRole("link")).toHaveText(["Worst"]);
  await body(visual).getByRole("link").click();
  const [[address]] = await visual.calls("launchUrl");
  expect(address).toBe(
    `https://example.com/r/${encodeURIComponent(HOSTILE).replaceAll("*", "%2A")}?n=3`,
  );
  expect(await visual.warning()).toContain("cannot choose the site");
});
