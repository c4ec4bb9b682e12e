// Power BI can send a query's first window again as new objects, and then never send the rest.

import { BY_ITEM, Chart, ORANGE } from "../chart/chart";
import { expect, test } from "../support/host";
import { expectShown } from "../support/shown";

test("a chart keeps its rows through a change of format, and drops them for other data", async ({
  report,
  page,
}) => {
  await report.api.addTable({ name: "Many", generate: 5000 });
  const chart = await Chart.add(report, {
    fields: BY_ITEM,
    settings: { "loading.windowSize": 1000 },
  });
  const status = chart.frame.getByRole("status");
  await expect(status).toHaveCount(0);

  await report.api.misbehave({ resendThenStall: true });
  await chart.set({ "colours.default": ORANGE });
  await expectShown(status, "Showing 5,000 rows while they load again…");
  await expectShown(status, /^Showing 5,000 rows that were loaded earlier/);
  await chart.list.focus();
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await expect(chart.focused).toHaveAccessibleName(/Item 0005000/);
  // The host has forgotten that row's identity, and would select something else or nothing.
  await expect(chart.frame.getByText(/has not sent this row again yet/)).toBeVisible();
  expect(await chart.selection()).toEqual([]);
  await page.keyboard.press("Home");
  await page.keyboard.press("Enter");
  expect(await chart.selection()).toEqual([{ Item: "Item 0000001" }]);

  await report.api.misbehave({ fetch: "stall" });
  await chart.bind({ measure: "max:Value" });
  await expectShown(status, "Loading… 1,000 rows so far");
});

test("a table that loads on request gets back to where the reader was", async ({ report }) => {
  await report.api.addTable({ name: "Many", generate: 5000 });
  const table = await report.add("table", { fields: { values: ["Item", "sum:Value"] } });
  const status = table.frame.getByRole("status");
  const first = await status.textContent();
  await table.frame.getByRole("button", { name: "Load more" }).click();
  await expect(status).not.toHaveText(first);
  await report.settled();
  const [second, rows] = [await status.textContent(), await table.frame.getByRole("row").count()];

  await report.api.misbehave({ freshData: true });
  await table.set({ "grid.fontSize": 12 });
  await expect(status).toHaveText(second);
  await expect(table.frame.getByRole("row")).toHaveCount(rows);
});
