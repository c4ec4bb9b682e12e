// Variance, lines, waterfalls and small multiples. The expected figures were worked out on paper.

import { accessibilityFaults } from "../support/axe";
import { expect, test } from "../support/host";
import { BLUE, Chart } from "./chart";

const BOOKS = [
  ["North", "2025-01-01", 70, 50, 60, null],
  ["South", "2025-01-01", 50, 46, 40, null],
  ["North", "2025-02-01", 30, 64, 80, null],
  ["South", "2025-02-01", 30, 16, 0, null],
  ["North", "2025-04-01", null, 90, 50, 45],
].map(([Region, Month, Actual, Last, Plan, Outlook]) => {
  return { Region, Month, Actual, Last, Plan, Outlook };
});
const AGAINST_PLAN = { category: "Month", measure: "sum:Actual", plan: "sum:Plan" };
const EVERY_SCENARIO = { ...AGAINST_PLAN, previous: "sum:Last", forecast: "sum:Outlook" };

test.beforeEach(({ report }) =>
  report.table("Books", BOOKS, { Month: { type: "date", format: "MMM yyyy" } }),
);

async function after(chart, ...keys) {
  for (const key of keys) await chart.list.press(key);
  return chart.tooltip();
}

async function cardsOf(chart) {
  const { cards } = await chart.report.api.formattingModel(chart.id);
  return cards.map(({ displayName }) => displayName);
}

test("tiers and tooltips give each variance, and under a highlight those of the highlights", async ({
  report,
}) => {
  const chart = await Chart.add(report, { fields: EVERY_SCENARIO, height: 600 });
  const [plan, last] = [
    ["Δ Plan", "+20", "-20", "-5", "Δ Plan %", "+20.0%", "-25.0%", "-10.0%"],
    ["Δ Last", "+24", "-45", "Δ Last %", "+25.0%", "-50.0%"],
  ];
  expect(await chart.texts()).toEqual(expect.arrayContaining([...plan, ...last, "Mar"]));
  expect(await after(chart, "End")).toEqual({
    Month: "Apr 2025",
    "Sum of Actual": "(Blank)",
    "Sum of Outlook": "45",
    "Sum of Last": "90",
    "Variance to Last": "-45",
    "Variance to Last (%)": "-50.0%",
    "Sum of Plan": "50",
    "Variance to Plan": "-5",
    "Variance to Plan (%)": "-10.0%",
  });
  await expect(chart.list).toHaveAccessibleName(/against Last, Plan by Month/);
  await chart.click((await chart.labels()).find(({ text }) => text === "+20.0%"));
  expect(await chart.selection()).toHaveLength(1);
  expect(await accessibilityFaults(chart)).toEqual([]);

  const fields = { category: "Region", measure: "sum:Actual" };
  await after(await Chart.add(report, { fields, x: 620 }), "End", "Enter");
  expect(await chart.texts()).toEqual(expect.arrayContaining(["+10", "+30", "n/a", "+87.5%"]));

  await report.api.configure({ locale: "de-DE" });
  expect(await after(chart, "Home")).toMatchObject({
    "Abweichung zu Plan (%) (hervorgehoben)": "+25,0%",
  });
});

test("a waterfall becomes a bridge, and refuses what does not add up", async ({ report }) => {
  const fields = { category: "Region", measure: "sum:Actual" };
  const chart = await Chart.add(report, { fields, settings: { "bars.layout": "waterfall" } });
  expect(await chart.texts()).toEqual(expect.arrayContaining(["+100", "+80", "Total (sum)"]));
  await chart.bind({ plan: "sum:Plan" });
  expect(await after(chart, "Home")).toEqual({ "Plan (sum)": "230" });
  expect(await after(chart, "ArrowRight", "Enter")).toMatchObject({
    "Variance to Plan": "-90",
    "Running total (sum)": "140",
  });
  expect(await chart.selection()).toEqual([{ Region: "North" }]);
  expect(await after(chart, "End")).toEqual({ "Actual (sum)": "180" });

  await chart.bind({ measure: "average:Actual" });
  await expect(chart.frame.getByText("There is no waterfall")).toBeVisible();
  await chart.bind({ plan: [], measure: ["sum:Actual", "sum:Last"] });
  expect(await chart.warning()).toContain("a waterfall needs one measure");
});

test("a line has its axis, legend entry, tooltip and selection", async ({ report }) => {
  await report.table(
    "Shops",
    [
      { Shop: "A", Sales: 400, Margin: 0.1 },
      { Shop: "B", Sales: 800, Margin: 0.35 },
    ],
    { Margin: { format: "0%" } },
  );
  const fields = { category: "Shop", measure: "sum:Sales", line: "average:Margin" };
  const chart = await Chart.add(report, { fields });
  const heightOf = async (tick) => (await chart.labels()).find(({ text }) => text === tick).y;
  expect(await heightOf("0%")).toBeCloseTo(await heightOf("0"), -0.5);
  expect(await after(chart, "End", "ArrowUp", "Enter")).toEqual({
    Shop: "B",
    "Average of Margin": "35%",
  });
  expect(await chart.selection()).toEqual([{ Shop: "B" }]);
  const entry = chart.frame.getByRole("button", { name: "Average of Margin" });
  await entry.click();
  await expect(entry).toHaveAttribute("aria-pressed", "true");
  expect(await cardsOf(chart)).toContain("Lines");
});

test("small multiples share their axis, link the pointer and select by title", async ({
  report,
}) => {
  const chart = await Chart.add(report, { fields: { category: "Month", measure: "sum:Actual" } });
  expect((await cardsOf(chart)).join()).not.toMatch(/Variance|Lines|Small multiples/);
  await chart.bind({ ...EVERY_SCENARIO, multiples: "Region" });
  expect(await cardsOf(chart)).toEqual(expect.arrayContaining(["Variance", "Small multiples"]));
  expect(await after(chart, "PageDown", "ArrowRight")).toMatchObject({
    Region: "South",
    Month: "Feb 2025",
    "Variance to Plan": "+30",
    "Variance to Plan (%)": "n/a",
  });
  expect(await chart.frame.locator(".ochre-plot-linked:visible").count()).toBeGreaterThan(1);
  expect(await after(chart, "End")).toMatchObject({ Month: "Apr 2025", "Sum of Plan": "(Blank)" });

  await chart.click((await chart.labels()).find(({ text }) => text === "South"));
  expect((await chart.selection()).map(({ Region }) => Region)).toEqual(["South", "South"]);
  await chart.set({ "loading.rowLimit": 2 });
  expect(await chart.warning()).toContain("panels may be missing");
  await expect(chart.bind({ series: "Region" })).rejects.toThrow();
});

test("a chart fence takes the settings of variance", async ({ report }) => {
  const text = "```chart\nvariance.percent: off\nheight: 360\n```";
  const chart = await Chart.add(report, {
    fields: AGAINST_PLAN,
    settings: { "document.text": text },
  });
  await expect.poll(() => chart.texts()).toContain("Δ Plan");
  expect(await chart.texts()).not.toContain("Δ Plan %");
});

test("an outlier keeps its label, and a low chart has the variance on the bar", async ({
  report,
}) => {
  const rows = [105, 92, 103, 100].map((Actual, at) => ({
    Region: `R${at}`,
    Actual,
    Plan: at < 3 ? 100 : 10,
  }));
  await report.table("Shops", rows);
  const chart = await Chart.add(report, { fields: { ...AGAINST_PLAN, category: "Region" } });
  const heightOf = async (text) => (await chart.labels()).find((own) => own.text === text).y;
  // On a scale that held +900%, the other two would be a line apart at most.
  expect((await heightOf("-8.0%")) - (await heightOf("+5.0%"))).toBeGreaterThan(30);
  expect(await heightOf("+900%")).toBeLessThanOrEqual(await heightOf("+5.0%"));

  await chart.resize(600, 160);
  expect(await chart.texts()).toEqual(expect.arrayContaining(["+5", "-8", "+90"]));
  expect(await chart.texts()).not.toContain("Δ Plan");
});

test("panels share their categories across windows, and further ones scroll", async ({
  report,
  page,
}) => {
  // Each shop lacks one item, so no two go through the same labels.
  const rows = Array.from({ length: 50 }, (_, row) => ({
    Shop: `Shop ${Math.floor(row / 5)}`,
    Item: "ABCDE"[row % 5],
    Sold: 100 + row,
  })).filter((_, row) => row % 5 !== Math.floor(row / 5) % 5);
  await report.table("Shops", rows);
  const chart = await Chart.add(report, {
    fields: { category: "Item", measure: "sum:Sold", multiples: "Shop" },
    settings: { "multiples.columns": 2, "multiples.rows": 1, "loading.windowSize": 15 },
  });
  const shown = async () =>
    (await chart.texts()).filter((text) => /^([A-E]|Shop \d)$/.test(text)).sort();
  expect((await shown()).join()).toBe("A,A,B,B,C,C,D,D,E,E,Shop 0,Shop 1");
  await page.mouse.move(...(await chart.at(300, 200)));
  await page.mouse.wheel(0, 5000);
  await expect.poll(shown).toContain("Shop 9");
  const bars = (await chart.bars()).filter(({ colour }) => colour === BLUE);
  expect(bars).toHaveLength(8);
  expect(await chart.hover(bars[3])).toEqual({ Shop: "Shop 8", Item: "E", "Sum of Sold": "144" });
  expect(await chart.hover(bars[7])).toEqual({ Shop: "Shop 9", Item: "D", "Sum of Sold": "148" });
});
