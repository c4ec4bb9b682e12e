// Labels, lines and small tiles, through the package.

import { expect, test } from "../support/host";
import { BLUE, BY_ITEM, BY_REGION, Chart, SALES } from "./chart";

test("long labels stay apart down to the smallest tile", async ({ report }) => {
  await report.generate("Items", 60, (row) => ({
    Item: `Regional service centre no. ${row + 10}`,
    Value: 1e12 + row * 1e10,
  }));
  const chart = await Chart.add(report, { fields: BY_ITEM });
  for (const [width, height] of [
    [600, 400],
    [150, 100],
    [320, 180],
  ]) {
    await chart.resize(width, height);
    const texts = await chart.texts();
    expect(texts).toContain("0");
    const numbers = texts.filter((text) => text.includes("…")).map((text) => text.slice(-2));
    expect(numbers.slice(0, 3)).toEqual(["10", "11", "12"]);
  }
  const box = chart.frame.getByRole("searchbox");
  await expect(box).toBeHidden();
  await chart.frame.getByRole("button", { name: "Search" }).click();
  await expect(box).toBeFocused();
  await report.page.keyboard.type("no. 57");
  await expect
    .poll(() => chart.tooltip())
    .toMatchObject({ Item: "Regional service centre no. 57" });
});

test("labels and lines follow the series that the pane offers", async ({ report }) => {
  await report.table("Sales", SALES);
  const fields = { ...BY_REGION, series: "Year" };
  const settings = {
    "dataLabels.show": true,
    "dataLabels.content": "share",
    "maximumLine.show": true,
    "maximumLine.series": "2024",
    "trendLine.show": true,
  };
  const chart = await Chart.add(report, { fields, settings });
  const { cards } = await report.api.formattingModel(chart.id);
  const slices = cards.flatMap(({ groups }) => groups[0].slices);
  const { items } = slices.find(({ uid }) => uid === "maximumLine-series").control.properties;
  expect(slices.filter(({ uid }) => uid.startsWith("dataLabels-showSeries"))).toHaveLength(2);
  expect(items.map(({ value }) => value)).toEqual(["", "2023", "2024"]);
  await chart.set({ "dataLabels.showSeries": false }, { where: { Year: "2024" } });
  const texts = await chart.texts();
  expect(texts).toEqual(expect.arrayContaining(["Maximum of 2024 30", "Trend"]));
  // 10, 15, 60 and 45 of 130.
  expect(texts.filter((text) => text.endsWith("%"))).toEqual(["8%", "12%", "46%", "35%"]);
});

test("Top N is in rank order with a grey rest, and a cut bar has a break", async ({ report }) => {
  await report.table("Sales", SALES);
  const settings = { "topN.show": true, "topN.count": 2, "topN.others": true };
  const chart = await Chart.add(report, { fields: BY_REGION, settings });
  const names = async () => (await chart.texts()).filter((text) => /^[ENSW]..th?$|^Oth/.test(text));
  expect(await names()).toEqual(["South", "West", "Others (sum)"]);
  const colours = (await chart.bars()).map(({ colour }) => colour);
  expect(colours.slice(0, 2)).toEqual([BLUE, BLUE]);
  expect(colours[2]).toMatch(/^#(.).\1.\1.$/);

  await chart.set({ "topN.direction": "bottom", "valueAxis.max": 50 });
  expect(await names()).toEqual(["North", "East", "Others (sum)"]);
  // The break leaves only the two short bars as whole rectangles.
  expect((await chart.bars()).map(({ colour }) => colour)).toEqual([BLUE, BLUE]);
});

test("a cluster closes up the series that it lacks", async ({ report }) => {
  const rows = SALES.filter(({ Region, Year }) => Region < "O" === (Year === "2023"));
  await report.table("Sales", rows);
  const chart = await Chart.add(report, { fields: { ...BY_REGION, series: "Year" } });
  const [{ width }] = await chart.bars();
  await chart.set({ "bars.closeGaps": true });
  expect((await chart.bars())[0].width).toBeGreaterThan(width * 1.9);
});
