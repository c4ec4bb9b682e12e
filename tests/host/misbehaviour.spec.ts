import { basic, categorical, slicer } from "./capabilities";
import { expect, test } from "./fixtures";

test("resendThenStall sends the first window anew and then never answers", async ({
  report,
  probe,
}) => {
  const visual = await probe({
    ...categorical({ window: { count: 2 } }),
    advancedEditModeSupport: 2,
  });
  const fetchMore = () => visual.evaluate(() => sandbox.host.fetchMoreData(true));
  const held = () =>
    visual.evaluate(() => {
      const { operationKind, dataViews } = sandbox.visual.last;
      return [operationKind, dataViews[0].categorical.categories[0].values.length];
    });
  const write = () =>
    sandbox.host.persistProperties({ merge: [{ objectName: "look", properties: { note: "a" } }] });
  await report.api.misbehave({ resendThenStall: true });
  for (const [at, setOff] of [
    () => visual.evaluate(write),
    () => visual.setMode("edit"),
    () => report.api.refresh(),
  ].entries()) {
    await visual.bind({ measure: `${["max", "min", "sum"][at]}:Sales` });
    await fetchMore();
    expect(await held()).toEqual([1, 3]);
    await setOff();
    expect([await fetchMore(), await fetchMore(), await held()]).toEqual([true, true, [0, 2]]);
  }
  expect(await visual.evaluate(() => sandbox.visual.last.editMode)).toBe(1);
  await report.api.misbehave({});
  await fetchMore();
  expect(await held()).toEqual([1, 3]);
});

test("a filter can be dropped or delayed", async ({ report, probe }) => {
  const visual = await probe(slicer, { fields: { rows: "Country" } });
  const apply = () =>
    visual.evaluate(
      (filter) => sandbox.host.applyJsonFilter(filter, "general", "filter", 0),
      basic("Country", ["UK"]),
    );
  const applied = async () => (await visual.inspect()).appliedFilters.length;
  await report.api.misbehave({ dropFilter: true });
  await apply();
  expect(await applied()).toBe(0);
  await report.api.misbehave({ delayWrites: 3000 });
  await apply();
  expect(await applied()).toBe(0);
  await expect.poll(applied).toBe(1);
});

test("editByResize gives the Edit command in Power BI's own order", async ({ report, probe }) => {
  const visual = await probe({ ...categorical(), advancedEditModeSupport: 2 });
  await report.api.misbehave({ editByResize: true });
  await visual.setMode("edit");
  await visual.setMode("normal");
  expect(
    await visual.evaluate(() =>
      sandbox.visual.updates.map(({ type, editMode }) => `${type} ${editMode}`),
    ),
  ).toEqual(["2 0", "36 1", "36 1", "4 1", "8 0", "36 0"]);
});
