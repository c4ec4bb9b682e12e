// Picking many at once, and seeing what is picked.

import { accessibilityFaults } from "../support/axe";
import { expect, test } from "../support/host";
import { seeded } from "../support/seeded";
import { Slicer } from "./slicer";

const STATES = ["Idaho", "Iowa", "Maine", "Nevada", "Ohio", "Oregon", "Texas", "Utah"];

async function ofStates(report, options = {}) {
  await report.table(
    "Sales",
    STATES.map((State, Sales) => ({ State, Sales })),
  );
  return Slicer.add(report, ["State"], options);
}

async function ofDays(report, options = {}) {
  await report.generate("Sales", 3 * 365, (day) => ({
    Day: new Date(1994, 0, 1 + day),
    Sales: day,
  }));
  const levels = ["Day.Year", "Day.Quarter", "Day.Month", "Day.Day"];
  return Slicer.add(report, levels, { width: 200, height: 400, ...options });
}

test("Select all applies no filter, and unticking one keeps the others", async ({ report }) => {
  const slicer = await ofStates(report);
  await expect(slicer.frame.locator(".slicer-header")).toHaveText("StateAll");
  await slicer.tick("Ohio");
  await slicer.button("Select all").click();
  expect(await slicer.shown()).toBe(`${STATES.join("+ ")}+`);
  expect(await slicer.filters()).toEqual([]);
  await slicer.tick("Texas");
  expect(await slicer.kept()).toEqual([0, 1, 2, 3, 4, 5, 7]);
  expect((await slicer.filters())[0].hierarchyData).toMatchObject(
    Array(7).fill({ operator: "Selected" }),
  );
  await report.reopen();
  await expect(slicer.summary).toHaveText("All but Texas");
  await expect(slicer.notes).toHaveText("Items added later will not join this filter.");
  await slicer.button("Clear selection").click();
  expect(await slicer.shown()).toBe(STATES.join(" "));
  expect(await slicer.filters()).toEqual([]);
});

test("Shift takes ranges, a pasted column ticks, and the switch lists the ticks", async ({
  report,
  page,
}) => {
  const slicer = await ofStates(report);
  await slicer.tick("Iowa");
  await slicer.tick("Ohio", 0, ["Shift"]);
  await page.keyboard.press("Shift+ArrowDown");
  await expect(slicer.summary).toHaveText("Iowa, Maine and 3 more");
  await page.keyboard.press("Shift+ArrowUp");
  await page.keyboard.press("Shift+ArrowUp");
  expect(await slicer.kept()).toEqual([1, 2, 3]);

  await slicer.search.focus();
  await page.keyboard.insertText("Maine\nutah");
  await slicer.paste("<b>Atlantis</b>\r\n Texas \r\nTex\r\n");
  expect(await slicer.kept()).toEqual([1, 2, 3, 6, 7]);
  await expect(slicer.notes).toHaveText("Not found (2): <b>Atlantis</b>, Tex");
  expect(await accessibilityFaults(slicer)).toEqual([]);
  await slicer.frame.getByRole("switch").click();
  expect(await slicer.shown()).toBe("Iowa+ Maine+ Nevada+ Texas+ Utah+");
  await slicer.resize(130, 400);
  await expect(slicer.summary).toHaveText("Iowa and 4 more");
});

test("a long tree starts folded, and opens on its tick under its pinned parents", async ({
  report,
}) => {
  const slicer = await ofDays(report);
  expect(await slicer.shown()).toBe("1994> 1995> 1996>");
  await slicer.search.fill("28 march 1995");
  await slicer.button("Select all").click();
  expect(await slicer.shown()).toBe("1995~ Qtr 1~ March~ 28+");
  expect(await slicer.kept()).toEqual([451]);
  await report.api.addBookmark("March");
  await slicer.search.fill("july 1996");
  await slicer.button("Clear selection").click();

  for (const show of [() => report.api.applyBookmark("March"), () => report.reopen()]) {
    await show();
    await expect(slicer.search).toHaveValue("");
    await expect(slicer.summary).toHaveText("1995 › Qtr 1 › March › 28");
    await expect(slicer.item("28")).toBeChecked();
    await expect(slicer.item("28")).toBeInViewport({ ratio: 1 });
    const top = (await slicer.frame.locator(".slicer-scroller").boundingBox()).y;
    for (const [level, name] of ["1995", "Qtr 1", "March"].entries()) {
      const { y, height } = await slicer.item(name).boundingBox();
      expect(y).toBeCloseTo(top + level * height);
    }
  }
  await slicer.tick("March");
  expect(await slicer.kept()).toHaveLength(31);
});

test("with leaves only, a click on a parent folds it", async ({ report }) => {
  const slicer = await Slicer.ofMonths(report, { settings: { "selection.leavesOnly": true } });
  await slicer.tick("June");
  await slicer.tick("May", 0, ["Shift"]);
  await slicer.tick("2022");
  expect(await slicer.shown()).toBe("2021~ July June+ 2022~>");
  expect(await slicer.kept()).toEqual([30, 5, 15, 1200]);
});

test("single select has radio buttons, and in a low tile one line that steps", async ({
  report,
}) => {
  const slicer = await Slicer.ofMonths(report, { settings: { "selection.singleSelect": true } });
  await slicer.tick("June");
  await expect(slicer.item("June").locator(".slicer-box")).toHaveCSS("border-radius", "50%");
  await expect(slicer.button("Next item")).toBeHidden();
  await slicer.resize(260, 48);
  await expect(slicer.items).toHaveCount(0);
  await slicer.button("Next item").click();
  await expect(slicer.summary).toHaveText("2022 › July");
  expect(await slicer.kept()).toEqual([5]);
  for (let step = 0; step < 2; step++) await slicer.button("Previous item").click();
  expect(await slicer.kept()).toEqual([10]);
  await expect(slicer.button("Previous item")).toBeDisabled();
  expect(await accessibilityFaults(slicer)).toEqual([]);
});

for (const seed of [1, 2, 3]) {
  test(`after any gestures the rows kept are the ticked leaves, here and afresh (seed ${seed})`, async ({
    report,
  }) => {
    const random = seeded(seed);
    const names = [null, "a", "b"];
    const paths = names.flatMap((A) => names.flatMap((B) => names.map((C) => ({ A, B, C }))));
    const leaves = paths.filter(() => random.below(2) === 0).slice(0, 13);
    await report.table(
      "Sales",
      leaves.map((leaf, Sales) => ({ ...leaf, Sales })),
    );
    await report.api.misbehave({ renumber: seed === 2, freshData: seed === 3 });
    const settings = { "selection.leavesOnly": seed === 3 };
    const slicer = await Slicer.add(report, ["A", "B", "C"], { height: 800, settings });
    const leafItems = slicer.frame.getByRole("treeitem", { level: 3 });
    const anyRow = async () =>
      seed === 3
        ? leafItems.nth(random.below(leaves.length))
        : slicer.items.nth(random.below(await slicer.items.count()));
    const word = () => random.pick(["a", "b", "(Blank)"]);
    const press = (name) => slicer.button(name).dispatchEvent("click");
    const click = async () => (await anyRow()).dispatchEvent("click");
    const gestures = [
      click,
      () => press("Select all"),
      click,
      async () => (await anyRow()).dispatchEvent("click", { shiftKey: true }),
      async () => (await anyRow()).press(random.pick(["Shift+ArrowUp", "Shift+ArrowDown"])),
      () => slicer.paste(`${word()}\t${word()}\nnone`),
      async () => {
        await slicer.search.fill(`${word()} ${word()}`);
        await press("Select all");
        await slicer.search.fill("");
      },
      () => press("Clear selection"),
    ];

    for (let turn = 1; turn <= 24; turn++) {
      await (turn <= gestures.length ? gestures[turn - 1] : random.pick(gestures))();
      const kept = await slicer.kept();
      const ticks = await leafItems.evaluateAll((rows) => rows.map((row) => row.ariaChecked));
      expect(ticks).toHaveLength(leaves.length);
      const ticked = [...ticks.keys()].filter((leaf) => ticks[leaf] === "true");
      const isFiltered = (await slicer.filters()).length > 0;
      expect(isFiltered || ticked.length > 0 ? ticked : [...ticks.keys()]).toEqual(kept);
      if (turn % 6 > 0 || !isFiltered) continue;
      const shown = await slicer.shown();
      await report.reopen();
      expect(await slicer.shown()).toBe(shown);
    }
  });
}
