import { expect, test } from "../support/host";
import { body, offsetOf, parts, scroller, scrollTo, typed } from "./support";

test("links open through the host, and nothing navigates the frame", async ({ report, page }) => {
  const text = "[Web](https://example.com/a?b=1&c) [File](docs/a.md) [Mail](mailto:a@example.com)";
  const visual = await typed(report, text);
  const links = body(visual).getByRole("link");
  await expect(links).toHaveText(["Web"]);
  await expect(body(visual)).toHaveText("Web File Mail (a@example.com)");
  await links.click();
  await links.click({ button: "middle" });
  await links.click({ modifiers: ["Control"] });
  await links.press("Enter");
  await links.dragTo(scroller(visual));
  await visual.set({ "document.baseAddress": "https://example.com/repo" });
  await links.getByText("File").click();
  expect((await visual.calls("launchUrl")).flat()).toEqual([
    ...Array(4).fill("https://example.com/a?b=1&c"),
    "https://example.com/repo/docs/a.md",
  ]);
  expect(await visual.evaluate(() => location.href)).toBe("about:srcdoc");
  expect(page.context().pages()).toHaveLength(1);
});

test("a link to a place scrolls there, opens what hides it and marks it", async ({ report }) => {
  const text = `[Second](#привет-1) [Named](#Old-Name) [Missing](#missing) Note[^a]

# Привет\n\n${parts(40)}# Привет\n\n${parts(40, 40)}
<details><summary>Outer</summary><details><summary>Inner</summary>

<a name="Old-Name"></a>

Hidden text

</details></details>\n\n${parts(5, 80)}[Top](#)\n\n[^a]: The note`;
  const visual = await typed(report, text);
  const target = body(visual).locator(".md-target");
  const follow = (name) =>
    body(visual).getByRole("link", { name, exact: true }).dispatchEvent("click");
  await follow("Second");
  await expect(target).toHaveId("user-content-привет-1");
  await expect(target).toBeFocused();
  expect(Math.abs(await offsetOf(visual, ".md-target"))).toBeLessThan(10);
  await expect(target).not.toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
  await follow("Named");
  await expect(target).toHaveText("Hidden text");
  await expect(target).toBeInViewport();
  await follow("Missing");
  await expect(target).toBeInViewport();
  await follow("[1]");
  await expect(target).toContainText("The note");
  await expect(target).toBeInViewport();
  await follow("Back to reference 1");
  await expect(target).toHaveText("1");
  await follow("Second");
  await follow("Top");
  await expect(scroller(visual)).toHaveJSProperty("scrollTop", 0);
});

test("the reader's place and open sections survive a resize and new text", async ({ report }) => {
  const text = (total) =>
    `Total ${total}\n\n<details><summary>Sum ${total}</summary>a</details>\n<details open><summary>B</summary>b</details>\n\n${parts(120)}`;
  const visual = await typed(report, text(1));
  for (const summary of await body(visual).locator("summary").all()) await summary.click();
  await scrollTo(visual, "#user-content-part-70");
  const changes = [
    () => visual.resize(300, 500),
    () =>
      report.api.resizeStorm(
        visual.id,
        [900, 420, 250, 700].map((width) => ({ width, height: 350 })),
      ),
    () => visual.set({ "document.text": text("2 ".repeat(300)) }),
    () => visual.set({ "document.fontSize": 16, "document.theme": "dark" }),
  ];
  for (const change of changes) {
    await change();
    expect(Math.abs(await offsetOf(visual, "#user-content-part-70")), String(change)).toBeLessThan(
      4,
    );
    expect(
      await body(visual)
        .locator("details")
        .evaluateAll((all) => all.map(({ open }) => open)),
    ).toEqual([true, false]);
  }
});

test("an open section that moves stays open, and the one in its place stays closed", async ({
  report,
}) => {
  const text = (...names) =>
    names.map((name) => `<details><summary>${name}</summary>Text</details>`).join("\n\n");
  const visual = await typed(report, text("Drama", "Comedy"));
  await body(visual).getByText("Drama").click();
  await visual.set({ "document.text": text("Action", "Drama") });
  await expect(body(visual).locator("details[open] summary")).toHaveText(["Drama"]);
});

test("text can be selected, and elsewhere a right click opens the host's menu", async ({
  report,
  page,
}) => {
  const visual = await typed(report, "Copyable words");
  const word = await visual.at(30, 22);
  await page.mouse.dblclick(...word);
  expect(await visual.evaluate(() => getSelection().toString().trim())).toBe("Copyable");
  await page.mouse.click(...word, { button: "right" });
  expect((await visual.inspect()).menu).toBeUndefined();
  await page.mouse.click(...(await visual.at(300, 200)), { button: "right" });
  expect((await visual.inspect()).menu).toBeDefined();
});

test("the outline leads to each heading, and folds away where there is no room", async ({
  report,
}) => {
  const visual = await typed(report, `# Title\n\n${parts(30)}`);
  const outline = visual.frame.getByRole("navigation", { name: "Outline" });
  await expect(outline).toBeHidden();
  await visual.set({ "document.outline": true });
  await expect(outline.getByRole("link")).toHaveCount(31);
  await outline.getByText("Part 20").click();
  expect(Math.abs(await offsetOf(visual, "#user-content-part-20"))).toBeLessThan(10);
  await expect(outline.locator("[aria-current]")).toHaveText("Part 20");

  await visual.resize(320, 400);
  await expect(outline).toBeHidden();
  await visual.frame.getByRole("button", { name: "Outline" }).click();
  await outline.getByText("Part 5").click();
  await expect(outline).toBeHidden();
  expect(Math.abs(await offsetOf(visual, "#user-content-part-5"))).toBeLessThan(10);
});

test("Escape closes an open outline, and only then reaches the host", async ({ report, page }) => {
  const visual = await typed(report, `# Title\n\n${parts(5)}`);
  await visual.update({ width: 320, settings: { "document.outline": true } });
  await visual.evaluate(() => {
    window.escapes = 0;
    document.addEventListener("keydown", ({ key }) => key === "Escape" && window.escapes++);
  });
  const outline = visual.frame.getByRole("navigation", { name: "Outline" });
  const button = visual.frame.getByRole("button", { name: "Outline" });
  for (const focused of [button, outline.getByText("Part 2")]) {
    await button.click();
    await focused.press("Escape");
    await expect(outline).toBeHidden();
    await expect(button).toBeFocused();
  }
  expect(await visual.evaluate(() => window.escapes)).toBe(0);
  await page.keyboard.press("Escape");
  expect(await visual.evaluate(() => window.escapes)).toBe(1);
});

test("find steps through the matches, across markup and into closed sections", async ({
  report,
  page,
}) => {
  const text = `A needle here\n\n${parts(60)}<details><summary>More</summary>A <b>NEE</b>dle\nhere</details>`;
  const visual = await typed(report, text);
  const count = visual.frame.getByRole("search").getByRole("status");
  const marked = (name) =>
    visual.evaluate((name) => [...CSS.highlights.get(name)].map(String), name);
  await visual.frame.getByRole("button", { name: "Find in document" }).click();
  await page.keyboard.type("needle here");
  await expect(count).toHaveText("1 of 2");
  await page.keyboard.press("Enter");
  await expect(count).toHaveText("2 of 2");
  expect(await marked("ochre-current-match")).toEqual(["NEEdle\nhere"]);
  await expect(body(visual).locator("b")).toBeInViewport();
  const paintOf = (name) =>
    body(visual)
      .locator("b")
      .evaluate(
        (text, name) => getComputedStyle(text, `::highlight(${name})`).backgroundColor,
        name,
      );
  expect(
    new Set([
      await paintOf("ochre-match"),
      await paintOf("ochre-current-match"),
      await paintOf("none"),
    ]).size,
  ).toBe(3);
  await visual.set({ "document.text": `${text} needle here` });
  await expect(count).toHaveText("2 of 3");
  await page.keyboard.type("?");
  await expect(count).toHaveText("No matches");
  await visual.frame.getByRole("textbox").fill("a");
  await expect(count).toHaveText("1 of 999+");
  await page.keyboard.press("Escape");
  expect(await marked("ochre-match")).toEqual([]);
  await expect(scroller(visual)).toBeFocused();
});
