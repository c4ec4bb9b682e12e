// Opening on the latest period.

import { expect, test } from "../support/host";
import { only, Slicer } from "./slicer";

/** The months of 2024 up to `last`, which later months can join. */
const upTo = (last) => [only("Sales", ...Array.from({ length: last }, (_, month) => month + 1))];

async function latest(report, settings = {}) {
  await report.generate("Sales", 40, (month) => ({ Year: 2024, Sales: month + 1 }));
  settings = { "selection.require": "last", "selection.singleSelect": true, ...settings };
  return Slicer.add(report, ["Year", "Sales"], { settings, filters: upTo(20) });
}

test("its own tick moves on, and a reader's or a bookmark's stays", async ({ report }) => {
  const slicer = await latest(report, { "loading.windowSize": 15 });
  expect(await slicer.kept()).toEqual([20]);
  expect(await slicer.timesApplied()).toBe(1);
  await report.api.addBookmark("Twenty");
  await report.reopen();
  await slicer.update({ filters: upTo(21) });
  expect(await slicer.kept()).toEqual([21]);

  await report.api.applyBookmark("Twenty");
  await slicer.update({ filters: upTo(22) });
  expect(await slicer.kept()).toEqual([20]);
  await slicer.tick("22");
  await slicer.tick("22");
  await report.reopen();
  await slicer.update({ filters: upTo(23) });
  expect(await slicer.kept()).toEqual([22]);

  await slicer.button("Clear selection").click();
  expect(await slicer.kept()).toEqual([23]);
  await slicer.update({ filters: upTo(24) });
  expect(await slicer.kept()).toEqual([24]);
  await slicer.set({ "selection.require": "first" });
  expect(await slicer.kept()).toEqual([1]);
});

test("it asks once when the host drops or delays the filter, and never on a tile", async ({
  report,
}) => {
  await report.api.misbehave({ dropFilter: true, freshData: true });
  const slicer = await latest(report);
  for (const size of [11, 12]) await slicer.set({ "items.fontSize": size });
  expect(await slicer.timesApplied()).toBe(1);
  await expect(slicer.summary).toHaveText("All");

  await report.api.misbehave({ delayWrites: 400, dropPersist: true, renumber: true });
  await report.api.clearLog();
  await report.reopen();
  await report.api.refresh();
  await expect(slicer.summary).toHaveText("2024 › 20");
  await slicer.update({ filters: upTo(21) });
  await expect(slicer.summary).toHaveText("2024 › 21");
  expect(await slicer.timesApplied()).toBe(2);

  await report.api.misbehave({});
  await report.api.configure({ tile: true });
  await report.api.clearLog();
  const tile = await Slicer.add(report, ["Year"], { settings: { "selection.require": "first" } });
  expect(await tile.shown()).toBe("2024");
  expect(await tile.timesApplied()).toBe(0);
});
