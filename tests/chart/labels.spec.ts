// What the chart writes, with the browser's own fonts.

import { expect, test } from "../support/host";
import { BY_REGION, Chart, SALES, shares } from "./chart";

const BY_NAME = { category: "Name", measure: "sum:Amount" };

const overlap = (one, other) =>
  one.x < other.x + other.width &&
  other.x < one.x + one.width &&
  one.y < other.y + other.height &&
  other.y < one.y + one.height;

function collisions(labels) {
  const level = labels.filter(({ degrees }) => degrees === 0);
  return level.filter((one) => level.some((other) => one !== other && overlap(one, other)));
}

test("category labels wrap, then turn and shorten, then thin out", async ({ report }) => {
  await report.generate("Long", 400, (row) => ({
    Name: `No${row + 100} department of remote affairs`,
    Amount: 5,
  }));
  const chart = await Chart.add(report, { fields: BY_NAME, settings: { "bars.overflow": "fit" } });
  const labelsOf = async (count) => {
    await chart.set({ "topN.show": true, "topN.count": count });
    expect(collisions(await chart.labels())).toEqual([]);
    return (await chart.labels()).filter(({ text }) => text.startsWith("No"));
  };
  const wrapped = await labelsOf(4);
  expect(wrapped.map(({ degrees }) => degrees)).toEqual([0, 0, 0, 0]);
  expect((await chart.texts()).filter((text) => /^(?!No).*affairs$/.test(text))).toHaveLength(4);
  const turned = await labelsOf(16);
  expect(turned.filter(({ text, degrees }) => degrees > 0 && text.endsWith("…"))).toHaveLength(16);
  const { length } = await labelsOf(400);
  expect(length).toBeGreaterThan(3);
  expect(length).toBeLessThan(50);
});

test("at 150 pixels wide every bar shows, and no label collides or leaves", async ({ report }) => {
  await report.table("Sales", SALES);
  const chart = await Chart.add(report, { fields: BY_REGION, width: 150, height: 150 });
  expect(shares(await chart.bars())).toEqual([1, 0.5, 2, 1.5]);
  const labels = await chart.labels();
  expect(labels.length).toBeGreaterThan(4);
  expect(collisions(labels)).toEqual([]);
  expect(
    labels.filter(({ degrees, x, width }) => x < 0 || (degrees === 0 && x + width > 150)),
  ).toEqual([]);
});

test("data labels give way to each other, and stay readable on their bars", async ({ report }) => {
  await report.generate("Close", 44, (row) => ({ Name: `N${row + 10}`, Amount: 700_000 + row }));
  const settings = { "dataLabels.show": true, "dataLabels.units": "none", "bars.overflow": "fit" };
  const chart = await Chart.add(report, { fields: BY_NAME, settings });
  const values = async () => (await chart.labels()).filter(({ text }) => /^700,0\d\d$/.test(text));
  expect((await values()).length).toBeGreaterThan(3);
  expect(collisions(await chart.labels())).toEqual([]);

  await chart.set({ "topN.show": true, "topN.count": 2, "dataLabels.position": "centre" });
  for (const [bars, ink] of [
    ["#101010", "#ffffff"],
    ["#f0f0f0", "#000000"],
  ]) {
    await chart.set({ "colours.default": bars, "dataLabels.colour": bars });
    expect((await values()).map(({ colour }) => colour)).toEqual([ink, ink]);
  }
});

test("zero has a label and blank has none, and negatives stack apart", async ({ report }) => {
  await report.table("Signs", [
    { Name: "A", Amount: 4, Other: -2, Third: 2 },
    { Name: "B", Amount: 0, Other: null, Third: null },
  ]);
  const chart = await Chart.add(report, {
    fields: { category: "Name", measure: ["sum:Amount", "sum:Other", "sum:Third"] },
    settings: { "dataLabels.show": true, "valueAxis.showLabels": false },
  });
  expect((await chart.texts()).filter((text) => /^-?\d$/.test(text))).toEqual([
    "4",
    "-2",
    "2",
    "0",
  ]);
  await chart.set({ "dataLabels.show": false, "bars.layout": "stacked" });
  const [third, first, negative] = await chart.bars();
  expect(shares([first, third, negative])).toEqual([1, 0.5, 0.5]);
  expect([third.y + third.height, first.y + first.height]).toEqual([first.y, negative.y]);
});

test("labels share their precision, and a cut negative bar keeps its own", async ({ report }) => {
  const amounts = { A: -1_500_000, B: -2_000_000, C: -90_000_000 };
  await report.table(
    "Losses",
    Object.entries(amounts).map(([Name, Amount]) => ({ Name, Amount })),
  );
  const settings = {
    "dataLabels.show": true,
    "valueAxis.showLabels": false,
    "minimumLine.show": true,
  };
  const chart = await Chart.add(report, { fields: BY_NAME, settings });
  const labels = expect.arrayContaining(["-1.5M", "-2.0M", "-90.0M"]);
  expect(await chart.texts()).toEqual(labels);
  expect(await chart.texts()).toContainEqual(expect.stringMatching(/^Minimum -90/));
  await chart.set({ "valueAxis.min": -50_000_000 });
  expect(await chart.texts()).toEqual(labels);
  expect(collisions(await chart.labels())).toEqual([]);
});

test("the value axis takes a minimum and display units", async ({ report }) => {
  await report.table("Large", [
    { Name: "A", Amount: 2e6 },
    { Name: "B", Amount: 4e6 },
  ]);
  const chart = await Chart.add(report, { fields: BY_NAME, settings: { "valueAxis.min": 1e6 } });
  expect(shares(await chart.bars())).toEqual([1, 3]);
  expect(await chart.texts()).toContainEqual(expect.stringMatching(/^4(\.0)?M$/));
  await chart.set({ "valueAxis.units": "thousands" });
  expect(await chart.texts()).toContain("4,000K");
});

test("the first 100 categories get a colour of their own", async ({ report }) => {
  await report.generate("Many", 120, (row) => ({ Name: `N${row + 100}`, Amount: 5 }));
  const settings = {
    "colours.byCategory": true,
    "colours.default": "#010203",
    "bars.overflow": "fit",
  };
  const chart = await Chart.add(report, { fields: BY_NAME, settings, width: 1300 });
  const plain = (await chart.bars()).map(({ colour }) => colour === "#010203");
  expect(plain).toEqual(Array.from({ length: 120 }, (_, row) => row >= 100));
});

test.describe("far from Greenwich", () => {
  test.use({ timezoneId: "Pacific/Auckland" });

  test("dates keep their clock time, and each row its own format", async ({ report }) => {
    const rows = [
      { Day: "2024-01-01T00:30", Amount: 5, Format: "0 \\k\\g" },
      { Day: null, Amount: 7, Format: "\\$0.00" },
    ];
    await report.table("Days", rows, { Day: { type: "date", format: "yyyy-MM-dd HH:mm" } });
    const measure = { column: "Amount", aggregate: "sum", formatBy: "Format" };
    const chart = await Chart.add(report, {
      fields: { category: "Day", measure },
      settings: { "dataLabels.show": true },
    });
    expect(await chart.texts()).toEqual(
      expect.arrayContaining(["2024-01-01 00:30", "(Blank)", "5 kg", "$7.00"]),
    );
  });
});
