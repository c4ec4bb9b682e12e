// Keyboard, tooltips, menus, themes and languages.

import { accessibilityFaults } from "../support/axe";
import { expect, test } from "../support/host";
import { Slicer } from "./slicer";

test("the keyboard does everything", async ({ report, page }) => {
  const slicer = await Slicer.ofMonths(report);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await slicer.frame.getByRole("searchbox").focus();
  await press("Tab", "Tab", "Tab", "Tab");
  await expect(slicer.item("2021")).toBeFocused();
  await expect(slicer.item("2021")).toHaveCSS("outline-style", "solid");
  await press("ArrowRight", "Space", "ArrowLeft", "ArrowLeft", "m", "Enter", "Escape");
  expect(await slicer.shown()).toBe("2021~> 2022~ July June May+");
  expect(await slicer.kept()).toEqual([10, 1200]);
  await press("Shift+ArrowLeft");
  await expect(slicer.item("2022")).toBeFocused();
  await press("*", "Control+a");
  expect(await slicer.shown()).toBe("2021+ July+ June+ 2022+ July+ June+ May+");
});

test("a row has a tooltip by mouse and by keyboard, and a context menu", async ({
  report,
  page,
}) => {
  const slicer = await Slicer.ofMonths(report, { measure: "sum:Sales" });
  await slicer.item("June").hover();
  expect(await slicer.tooltip()).toEqual({ Year: "2021", Month: "June", "Sum of Sales": "30" });
  await page.mouse.move(...(await slicer.at(100, 500)));
  expect(await slicer.tooltip()).toBeUndefined();
  await slicer.item("June").press("ArrowDown");
  expect(await slicer.tooltip()).toEqual({ Year: "2022", "Sum of Sales": "1220" });

  await slicer.item("May").click({ button: "right" });
  expect((await slicer.inspect()).menu).toMatchObject({
    point: { where: { Year: 2022, Month: "May" } },
  });
  expect(await slicer.filters()).toEqual([]);
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  test("a tap ticks, and a long press shows the tooltip instead", async ({ report }) => {
    const slicer = await Slicer.ofMonths(report);
    await slicer.item("May").tap();
    expect(await slicer.kept()).toEqual([1200]);
    await slicer.item("2021").dispatchEvent("pointerdown", { pointerType: "touch" });
    await expect.poll(() => slicer.tooltip()).toEqual({ Year: "2021" });
    await slicer.item("2021").dispatchEvent("pointerup", { pointerType: "touch" });
    await slicer.item("2021").dispatchEvent("click");
    expect(await slicer.kept()).toEqual([1200]);
  });
});

test("axe-core finds nothing in any theme, and high contrast overrides the author's colours", async ({
  report,
}) => {
  const settings = { "items.tickColour": "#aa0000" };
  const slicer = await Slicer.ofMonths(report, { measure: "sum:Sales", settings });
  await slicer.tick("May");
  const box = slicer.item("May").locator(".slicer-box");
  for (const look of [{ theme: "light" }, { theme: "dark" }, { highContrast: true }]) {
    await expect(box).toHaveCSS("background-color", "rgb(170, 0, 0)");
    await report.api.configure(look);
    expect(await accessibilityFaults(slicer)).toEqual([]);
  }
  await expect(box).toHaveCSS("background-color", "rgb(26, 235, 255)");
  await slicer.frame.getByRole("searchbox").fill("nothing like it");
  expect(await accessibilityFaults(slicer)).toEqual([]);
});

test("ticked, mixed and unticked boxes look different", async ({ report }) => {
  const slicer = await Slicer.ofMonths(report);
  await slicer.tick("May");
  const pictures = new Set();
  for (const name of ["May", "2022", "2021"]) {
    const box = slicer.item(name).locator(".slicer-box");
    await expect(box).toBeVisible();
    pictures.add(
      await box.evaluate((box) =>
        [getComputedStyle(box).background, getComputedStyle(box, "::before").content].join(),
      ),
    );
  }
  expect(pictures.size).toBe(3);
});

test("words and numbers follow the report's language", async ({ report }) => {
  await report.api.configure({ locale: "de-DE" });
  const slicer = await Slicer.ofMonths(report, { measure: "sum:Sales" });
  await expect(slicer.button("Alle auswählen")).toBeVisible();
  await expect(slicer.item("May")).toHaveAccessibleDescription("1.200");
});
