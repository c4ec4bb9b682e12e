// Euros and percentages are never blended, whichever feature would do it.

import { expect, test } from "../support/host";
import { Chart } from "./chart";

const MIXED = { column: "Mixed", aggregate: "sum", formatBy: "Form", name: "Mixed" };
const LABELS = { "dataLabels.show": true };
const OTHERS = { "topN.show": true, "topN.count": 2, "topN.others": true };

test.beforeEach(({ report }) => {
  const rows = [
    ["A", "X", 100, null, 40, "€0"],
    ["B", "X", 90, null, 40, "€0"],
    ["C", "Y", 10, null, 40, "€0"],
    ["D", "Z", 9, null, 0.15, "0%"],
    ["E", "Z", null, 70, null, "€0"],
  ].map(([Shop, Area, Sales, Dollars, Mixed, Form]) => ({
    Shop,
    Area,
    Sales,
    Dollars,
    Mixed,
    Form,
  }));
  return report.table("Shops", rows, { Sales: { format: "€0" }, Dollars: { format: "\\$0" } });
});

test("a reference line describes only values of one unit", async ({ report }) => {
  const settings = { "averageLine.show": true };
  const chart = await Chart.add(report, { fields: { category: "Shop", measure: MIXED }, settings });
  for (const series of [[], "Area"]) {
    await chart.bind({ series });
    expect((await chart.texts()).join()).not.toContain("Average");
    expect(await chart.warning()).toContain("line is left out, because the values have unlike");
  }
  await chart.bind({ measure: "sum:Sales" });
  expect(await chart.texts()).toContain("Average €52.3");
});

test("a forecast or a plan in another unit is not compared", async ({ report }) => {
  const chart = await Chart.add(report, {
    fields: { category: "Shop", measure: "sum:Sales", forecast: "sum:Dollars" },
    settings: { "bars.layout": "waterfall", ...LABELS },
  });
  expect(await chart.texts()).toContain("€209");
  expect(await chart.warning()).toContain("“Dollars” is not compared with Values");

  await chart.update({
    fields: { forecast: [], plan: MIXED },
    settings: { "bars.layout": "clustered" },
  });
  expect((await chart.texts()).join()).not.toContain("Δ");
  expect(await chart.warning()).toContain("“Mixed” is not compared with Values");
});

test("a line has no point for Others where its rows have unlike units", async ({ report }) => {
  const fields = { category: "Shop", measure: "sum:Sales", line: MIXED };
  const chart = await Chart.add(report, { fields, settings: OTHERS });
  const onLine = async (key) => {
    for (const each of [key, "ArrowUp"]) await chart.list.press(each);
    return chart.tooltip();
  };
  expect(await onLine("Home")).toEqual({ Shop: "A", Mixed: "€40" });
  expect(await onLine("End")).toEqual({ Shop: "Others (sum)", Mixed: "(Blank)" });
});

test("Others keeps its unit in a panel that lacks the first of its rows", async ({ report }) => {
  const rows = [
    ["A", "X", 900, "€0"],
    ["B", "X", 800, "€0"],
    ["C", "X", 30, "€0"],
    ["D", "Y", 20, "£0"],
  ].map(([Shop, Area, Mixed, Form]) => ({ Shop, Area, Mixed, Form }));
  await report.table("Areas", rows);
  const fields = { category: "Shop", multiples: "Area", measure: MIXED };
  const chart = await Chart.add(report, {
    table: "Areas",
    fields,
    settings: { ...OTHERS, ...LABELS },
  });
  expect(await chart.texts()).toEqual(expect.arrayContaining(["€30", "£20"]));
});
