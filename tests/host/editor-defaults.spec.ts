import { probePackage } from "../support/probe";
import { categorical } from "./capabilities";
import { choose, expect, open, received, test } from "./fixtures";

const ORDERS = `Shop,Day,Time,Units,Price
A,2024-01-02,2024-01-02 10:30,1,1.5
B,2024-01-01,2024-01-01 11:00,2,2.5
B,2024-01-03,2024-01-03 11:00,7,2.5`;

test("the page sorts, formats and titles as Power BI's editor does, and scripts are left alone", async ({
  report,
  page,
  served: { visual },
}) => {
  const tick = (table, name) =>
    page
      .locator("details", { hasText: table })
      .getByRole("checkbox", { name, exact: true })
      .first()
      .click();
  const formats = async () =>
    (await visual.dataView()).metadata.columns.map(({ format }) => format);
  const title = visual.tile.locator(".title");
  await expect(title).toHaveText("Sum of Sales by Region");
  await visual.bind({ category: [], measure: [] });
  await open(page, "Orders.csv", ORDERS);
  await tick("Orders", "Shop");
  await tick("Orders", "Units");
  expect([(await received(visual)).values, await formats()]).toEqual([
    [9, 1],
    [undefined, "0"],
  ]);
  await choose(page, page.getByRole("button", { name: "Options for Sum of Units" }), "Average");
  expect([(await received(visual)).values, await formats()]).toEqual([
    [4.5, 1],
    [undefined, undefined],
  ]);

  await tick("Orders", "Shop");
  await tick("Orders", "Day");
  await tick("Orders", "Price");
  await expect(title).toHaveText("Average of Units and Sum of Price by Day");
  expect([(await received(visual)).values, await formats()]).toEqual([
    [2, 1, 7],
    [undefined, undefined, "dddd, MMMM d, yyyy"],
  ]);
  await visual.bind({ category: "Time", measure: "count:Shop" });
  expect((await formats()).sort()).toEqual(["0", "G"]);

  await report.addPackage(
    "plain.pbiviz",
    probePackage({ ...categorical(), suppressDefaultTitle: true }),
  );
  await report.table("Scripted", [
    { Name: "A", Count: 1 },
    { Name: "B", Count: 2 },
  ]);
  const scripted = await report.add("plain", { fields: { category: "Name", measure: "Count" } });
  const [{ values, source }] = (await scripted.dataView()).categorical.values;
  expect([values, source.format]).toEqual([[1, 2], undefined]);
  await expect(scripted.tile.locator(".title")).toHaveText("");
});
