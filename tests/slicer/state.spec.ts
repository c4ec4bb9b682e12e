// The ways in which published slicers have lost or confused their state.

import { expect, test } from "../support/host";
import { MONTHS, only, Slicer } from "./slicer";

test("July under 2021 is not July under 2022, and a child of a ticked parent unticks", async ({
  report,
}) => {
  const slicer = await Slicer.ofMonths(report);
  expect(await slicer.shown()).toBe("2021 July June 2022 July June May");
  await slicer.tick("July");
  expect(await slicer.shown()).toBe("2021~ July+ June 2022 July June May");
  expect(await slicer.kept()).toEqual([10]);

  await slicer.tick("2022");
  await slicer.tick("July", 1);
  expect(await slicer.kept()).toEqual([10, 15, 1200]);
  expect(await slicer.filters()).toMatchObject([
    {
      filterType: 10,
      target: [],
      hierarchyData: [
        { operator: "Inherited", children: [{ operator: "Selected" }] },
        { operator: "Selected", children: [{ operator: "NotSelected" }] },
      ],
    },
  ]);
});

test("the only child in view does not bring its hidden siblings into the filter", async ({
  report,
}) => {
  const slicer = await Slicer.ofMonths(report, { filters: [only("Month", "June")] });
  await slicer.tick("June", 1);
  expect(await slicer.shown()).toBe("2021 June 2022~ June+");
  await slicer.update({ filters: [] });
  expect(await slicer.kept()).toEqual([15]);
  await slicer.tick("July", 1);
  await slicer.tick("May");
  expect(await slicer.shown()).toBe("2021 July June 2022~ July+ June+ May+");

  // Nor does unticking it take them out.
  await slicer.tick("2022");
  await slicer.update({ filters: [only("Month", "June")] });
  await slicer.tick("June", 1);
  await slicer.update({ filters: [] });
  expect(await slicer.kept()).toEqual([5, 1200]);
  for (const [name, nth] of [["July", 1], ["May"]]) await slicer.tick(name, nth);
  expect(await slicer.filters()).toEqual([]);
});

test("the loaded rows stay, and can be ticked, when its own write brings the first window again", async ({
  report,
}) => {
  await report.generate("Sales", 100, (Sales) => ({ Tens: Math.floor(Sales / 10), Sales }));
  const settings = { "loading.windowSize": 30, "hierarchy.levelsShown": 2 };
  const slicer = await Slicer.add(report, ["Tens", "Sales"], { settings });
  await report.api.misbehave({ resendThenStall: true });
  await slicer.item("0").press("End");
  await slicer.tick("99");
  expect(await slicer.calls("persistProperties")).toHaveLength(1);
  await expect(slicer.frame.getByText("Showing 100 rows while they load again")).toBeVisible();
  await slicer.set({ "hierarchy.hideBlanks": true });
  expect(await slicer.shown()).toContain("97 98 99+");
  await expect(slicer.item("99")).toBeInViewport();
  await expect(slicer.notes).toBeEmpty();

  // These rows have no identity in the new query, so they are named by their values.
  await slicer.tick("97");
  expect(await slicer.kept()).toEqual([97, 99]);
  await report.api.misbehave({});
  await report.reopen();
  expect(await slicer.shown()).toContain("97+ 98 99+");

  await report.api.misbehave({ resendThenStall: true });
  await slicer.button("Clear selection").click();
  await slicer.tick("9");
  expect(await slicer.filters()).toMatchObject([{ operator: "In", values: [9] }]);
  await slicer.tick("9");
  await slicer.item("9").press("Home");
  await slicer.tick("11");
  await slicer.tick("12");
  expect(await slicer.filters()).toMatchObject([{ filterType: 10 }]);
  expect(await slicer.kept()).toEqual([11, 12]);
});

test("a resize, a reopening and bookmarks show the host's filter and apply none", async ({
  report,
}) => {
  const slicer = await Slicer.ofMonths(report);
  await report.api.addBookmark("Nothing");
  await slicer.tick("June");
  await report.api.addBookmark("June");
  await report.api.clearLog();
  const ticked = "2021~ July June+ 2022 July June May";

  await slicer.resize(240, 400);
  expect(await slicer.shown()).toBe(ticked);
  await report.api.sendUpdate(slicer.id, { type: 4 });
  expect(await slicer.shown()).toBe(ticked);
  await report.api.applyBookmark("Nothing");
  expect(await slicer.shown()).toBe("2021 July June 2022 July June May");
  await report.api.applyBookmark("June");
  expect(await slicer.shown()).toBe(ticked);
  expect(await slicer.timesApplied()).toBe(0);
  await report.reopen();
  expect(await slicer.shown()).toBe(ticked);
  expect(await slicer.timesApplied()).toBe(0);
  expect(await slicer.kept()).toEqual([30]);
});

test("fields and tables with dots and spaces can be renamed after binding", async ({ report }) => {
  const rows = MONTHS.map(({ Month, ...rest }) => ({ ...rest, "Mon. name": Month }));
  await report.table("Sales v1.0", rows);
  const slicer = await Slicer.add(report, ["Year", { column: "Mon. name" }]);
  await slicer.tick("June");
  await report.rename("Mon. name", "Period no. 2");
  await report.rename("Sales v1.0", "Sales v2.0");
  await slicer.tick("May");
  expect(await slicer.shown()).toBe("2021~ July June+ 2022~ July June May+");
  expect(await slicer.kept("Sales", "Sales v2.0")).toEqual([30, 1200]);
});

test.describe("far from UTC", () => {
  test.use({ timezoneId: "Pacific/Auckland" });

  test("booleans, numbers and two dates that both read January stay apart", async ({ report }) => {
    const days = ["2021-01-01", "2022-01-01"];
    const rows = [false, true].flatMap((Open) =>
      [0, 1.5].flatMap((Rate) => days.map((Day) => ({ Open, Rate, Day }))),
    );
    const numbered = rows.map((row, Sales) => ({ ...row, Sales }));
    await report.table("Sales", numbered, { Day: { type: "date", format: "MMMM" } });
    const slicer = await Slicer.add(report, ["Open", "Rate", "Day"]);
    await slicer.tick("January", 1);
    await slicer.tick("1.5", 1);
    expect(await slicer.kept()).toEqual([1, 6, 7]);
    const shown = await slicer.shown();
    expect(shown).toContain("False~ 0~ January January+ 1.5 January January True~");
    await report.api.misbehave({ dateStrings: "utc" });
    await report.reopen();
    expect(await slicer.shown()).toBe(shown);
  });
});

test("a blank is not the text (Blank), and each ragged blank is its own", async ({ report }) => {
  const teams = [null, "(Blank)", null, "x", null];
  const rows = teams.map((Team, Sales) => ({ Unit: "AABBC"[Sales], Team, Sales }));
  await report.table("Sales", rows);
  const slicer = await Slicer.add(report, ["Unit", "Team"]);
  await slicer.tick("A");
  await slicer.tick("B");
  await slicer.tick("(Blank)");
  expect(await slicer.shown()).toBe("A~ (Blank) (Blank)+ B+ (Blank)+ x+ C (Blank)");
  expect(await slicer.kept()).toEqual([1, 2, 3]);
  await expect(slicer.item("(Blank)").getByText("(Blank)")).toHaveCSS("font-style", "italic");
  await expect(slicer.item("(Blank)", 1).getByText("(Blank)")).toHaveCSS("font-style", "normal");

  await slicer.set({ "hierarchy.hideBlanks": true });
  expect(await slicer.shown()).toBe("A~ (Blank)+ B+ x+ C");
  await slicer.tick("C");
  expect(await slicer.kept()).toEqual([1, 2, 3, 4]);
});

test("ticks and folds outlive new queries with renumbered identities", async ({ report }) => {
  await report.api.misbehave({ renumber: true, freshData: true });
  const slicer = await Slicer.ofMonths(report);
  await slicer.item("2021").press("ArrowLeft");
  await slicer.tick("May");
  await report.api.refresh();
  await slicer.tick("July");
  expect(await slicer.shown()).toBe("2021> 2022~ July+ June May+");
  expect(await slicer.kept()).toEqual([5, 1200]);
  await expect(slicer.item("July")).toBeFocused();
});

test("a ticked member that is absent from the rows stays in the filter", async ({ report }) => {
  const slicer = await Slicer.ofMonths(report);
  await slicer.tick("May");
  await slicer.update({ filters: [only("Month", "June")] });
  await report.reopen();
  await expect(slicer.frame.getByText("In the filter but not in this list: 1")).toBeVisible();
  await slicer.tick("June", 1);
  await slicer.tick("June", 1);
  await slicer.tick("2021");
  await slicer.update({ filters: [] });
  expect(await slicer.shown()).toBe("2021+ July+ June+ 2022~ July June May+");
});

test("the next tick drops what the filter says of fields that have gone", async ({ report }) => {
  const slicer = await Slicer.ofMonths(report);
  const note = slicer.frame.getByText("A filter is active that this list cannot show.");
  await slicer.tick("2021");
  await slicer.tick("May");
  await report.api.addBookmark("By year");
  expect(await slicer.calls("persistProperties")).toHaveLength(1);
  await slicer.bind({ fields: ["Year", "Sales"] });
  await slicer.tick("15");
  expect(await slicer.kept()).toEqual([10, 30, 15]);

  await slicer.bind({ fields: [] });
  await slicer.bind({ fields: ["Month", "Year"] });
  await report.reopen();
  await expect(note).toBeVisible();
  expect(await slicer.kept()).toEqual([10, 30, 15]);
  await slicer.tick("July");
  await expect(note).toBeHidden();
  expect(await slicer.kept()).toEqual([10, 5]);

  await slicer.update({ filters: [only("Month", "June")] });
  await slicer.tick("June");
  await slicer.update({ filters: [] });
  expect(await slicer.kept()).toEqual([10, 30, 5, 15]);

  await report.api.applyBookmark("By year");
  await slicer.tick("June");
  expect(await slicer.kept()).toEqual([30, 15]);
});

test("clicks that outrun the host's answers all count", async ({ report }) => {
  const slicer = await Slicer.ofMonths(report);
  await slicer.items.evaluateAll((rows) => [1, 4, 6].forEach((index) => rows[index].click()));
  expect(await slicer.kept()).toEqual([10, 5, 1200]);
  expect(await slicer.shown()).toBe("2021~ July+ June 2022~ July+ June May+");
});

test("a slow host's answers neither lose a tick nor unfold the list, and a dropped tick goes", async ({
  report,
}) => {
  const slicer = await Slicer.ofMonths(report);
  await report.api.misbehave({ delayWrites: 600 });
  await slicer.tick("July");
  await slicer.item("2021").press("ArrowLeft");
  await slicer.tick("May");
  await expect.poll(() => slicer.kept()).toEqual([10, 1200]);
  await slicer.tick("June");
  await report.api.refresh();
  await expect.poll(() => slicer.kept()).toEqual([10, 15, 1200]);
  expect(await slicer.shown()).toBe("2021~> 2022~ July June+ May+");

  await report.api.misbehave({ dropFilter: true });
  await slicer.tick("July");
  await report.api.refresh();
  expect(await slicer.shown()).toBe("2021~> 2022~ July June+ May+");
});

test("synced slicers on two pages share their ticks", async ({ report }) => {
  await report.table("Sales", MONTHS);
  const first = await Slicer.add(report, ["Month"], { sync: "months" });
  const { page: home } = await report.api.save();
  const second = await Slicer.add(report, ["Month"], { sync: "months", page: "Other" });
  await report.api.showPage(home);
  await first.tick("June");
  await report.api.showPage("Other");
  await second.tick("May");
  await report.api.showPage(home);
  expect(await first.shown()).toBe("July June+ May+");
});

test("a filter that outlives every field is stated, and can be cleared", async ({ report }) => {
  const slicer = await Slicer.ofMonths(report);
  await slicer.tick("May");
  await slicer.bind({ fields: [] });
  await expect(slicer.summary).toHaveText("Filtered");
  await slicer.button("Clear").click();
  expect(await slicer.kept()).toHaveLength(5);
  await expect(slicer.frame.getByText("One field for each level")).toBeVisible();
});
