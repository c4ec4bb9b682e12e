import { expect, test } from "../support/host";
import { body, offsetOf, parts, scroller, scrollTo, typed } from "./support";

const lines = (count: number, line) =>
  Array.from({ length: count }, (_, at) => line(at + 1)).join("\n");
const TABLE = `| No. | Place | Note |\n|--:|---|---|\n${lines(6000, (at) => `| ${at} | Place ${at % 7} | ${"word ".repeat(at % 9)} |`)}`;

test("a long table or list is laid out a screen at a time, and reads as one", async ({
  report,
}) => {
  const visual = await typed(report, TABLE);
  const whole = () =>
    expect(body(visual)).toHaveAttribute("aria-busy", "false", { timeout: 30_000 });
  const laidOut = (selector) =>
    body(visual)
      .locator(selector)
      .evaluateAll(
        (all) => all.filter((each) => each.checkVisibility({ contentVisibilityAuto: true })).length,
      );
  await whole();
  await visual.resize(700, 400);
  expect(await laidOut("tr")).toBeLessThan(200);
  await expect(body(visual).locator("tr")).toHaveCount(6001);
  const edges = await body(visual)
    .locator("table")
    .evaluateAll((tables) =>
      [tables[0], tables[1], tables.at(-1)].map((table) =>
        [...table.rows[0].cells].map((cell) => cell.getBoundingClientRect().right).join(),
      ),
    );
  expect(new Set(edges).size).toBe(1);

  await visual.set({ "document.text": lines(12_000, (at) => `1. Item ${at}`) });
  await whole();
  expect(await laidOut("li")).toBeLessThan(400);
  const last = body(visual).locator("ol").last();
  expect(await last.evaluate((list) => list.start + list.children.length - 1)).toBe(12_000);
});

test("a long closed section opens as a whole, also from Find", async ({ report, page }) => {
  const items = lines(4000, (at) => `- Item ${at}`);
  const visual = await typed(
    report,
    `<details><summary>All</summary>\n\n${items}\n\n</details>\n\nAfter`,
  );
  await expect(body(visual).getByText("After")).toBeInViewport();
  await body(visual).getByText("All").click();
  await expect(body(visual).locator("details:not([open])")).toHaveCount(0);
  await body(visual).getByText("All").click();
  await expect(body(visual).getByText("After")).toBeInViewport();
  await page.keyboard.press("Control+f");
  await visual.frame.getByRole("textbox").fill("item 3999");
  await expect(body(visual).getByText("Item 3999")).toBeInViewport();
  await expect(body(visual).locator("details:not([open])")).toHaveCount(0);
});

test("an edit keeps the reader's place, and another document opens at its top", async ({
  report,
}) => {
  const visual = await typed(report, parts(60));
  await scrollTo(visual, "#user-content-part-30");
  await visual.set({ "document.text": `# A new title\n\nAnd an opening.\n\n${parts(60)}` });
  expect(Math.abs(await offsetOf(visual, "#user-content-part-30"))).toBeLessThan(4);
  await visual.set({
    "document.text": lines(200, (at) => `## Step ${at}\n\nTurn the key once more.\n`),
  });
  await expect(scroller(visual)).toHaveJSProperty("scrollTop", 0);
});

test("a long text starts with its opening, and then gets the figures and warnings of the rest", async ({
  report,
}) => {
  await report.table("Sales", [{ Sales: 7, Cost: 3 }]);
  const fields = { measure: "sum:Sales", tooltips: "sum:Cost" };
  const visual = await report.add("ochre", { fields, settings: { "document.text": "Start" } });
  await visual.evaluate(() => {
    const events = window.sandbox.host.eventService;
    const finish = events.renderingFinished.bind(events);
    events.renderingFinished = (options) => {
      const { scrollHeight, clientHeight } = document.querySelector("[role=document]");
      window.opening = [
        document.querySelector(".markdown-body p").innerHTML,
        scrollHeight > clientHeight,
      ];
      finish(options);
    };
  });
  const end = "We spent {{Cost}} on {{Slaes}}.\n\n[guide]: https://example.com/guide";
  await visual.set({
    "document.text": `We sold {{Sales}}. See the [guide].\n\n${TABLE}\n\n${end}`,
  });
  expect(await visual.evaluate(() => window.opening)).toEqual([
    expect.stringMatching(/>7<.*href="https:..example.com.guide"/),
    true,
  ]);
  await expect(body(visual)).toHaveAttribute("aria-busy", "false", { timeout: 30_000 });
  await scroller(visual).press("End");
  await expect(body(visual).getByText("We spent 3 on {{Slaes}}.")).toBeInViewport();
  expect(await visual.warning()).toContain("{{Slaes}} names no field");
  expect(await visual.warning()).not.toContain("Tooltips");
});
