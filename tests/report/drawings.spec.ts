import { body, parts, scrollTo } from "../document/support";
import { expect, test } from "../support/host";
import { addShop, fence, written } from "./shop";

const DIAGRAMS = {
  Lake: ["graph TD;", "A-->B[(Lake)];"],
  Hello: ["sequenceDiagram", "A->>B: Hello"],
  Größe: ["stateDiagram-v2", "[*] --> Größe"],
  Refund: ["classDiagram", "Sale <|-- Refund"],
  has: ["erDiagram", "shop ||--o{ sale : has"],
};

test.beforeEach(({ report }) => addShop(report));

test("each kind of diagram is drawn, and each module starts only when it is needed", async ({
  report,
}) => {
  const visual = await written(report, "Costs $5 and $10, or ${{Sales}}$.");
  await expect(body(visual)).toHaveText("Costs $5 and $10, or $$134,000$.");
  const started = () =>
    visual.evaluate(() => {
      const rules = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]);
      return ["drawing-diagram", "menclose"].map((name) =>
        rules.some((rule) => rule.cssText.includes(name)),
      );
    });
  expect(await started()).toEqual([false, false]);

  const diagrams = Object.values(DIAGRAMS).map((lines) => fence("mermaid", ...lines));
  const maths = "So $a^2$ and\n\n$$\n\\frac{x^{{2}}}{b}\n$$\n" + fence("math", "\\sqrt{c}");
  await visual.set({ "document.text": `${maths}\n${parts(30)}# Diagrams\n${diagrams.join("")}` });
  await expect(body(visual).locator("math")).toHaveCount(3);
  await expect(body(visual).locator("math[display=block] mfrac")).toBeVisible();
  expect(await started()).toEqual([false, true]);

  await scrollTo(visual, "#user-content-diagrams");
  for (const [at, word] of Object.keys(DIAGRAMS).entries()) {
    await scrollTo(visual, `[data-embed="${at + 3}"]`);
    await expect(body(visual).getByRole("img", { name: word }).getByText(word)).toBeVisible();
  }
});

test("a formula may start with two braces, and a price with two dollar signs", async ({
  report,
}) => {
  const visual = await written(report, "$${{n}\\choose k}$$\n\n$${{1 + 1}} and $${{2 + 2}}");
  await expect(body(visual).locator("math mfrac")).toHaveText("nk");
  await expect(body(visual)).toContainText("$$2 and $$4");
});

test("a drawing follows the theme, holds nothing active, and fails alone", async ({ report }) => {
  const text = [
    fence(
      "mermaid",
      "graph LR",
      'a["<img src=a onerror=alert(1)>"] --> b',
      'click a "javascript:alert(1)"',
    ),
    fence("mermaid", "graph LR", "a -> b"),
    fence("math", "\\href{javascript:alert(1)}{x}"),
    fence("math", `${"{".repeat(4900)}x${"}".repeat(4900)}`),
    "Then $\\nothing$ and $y$, for {{Sales}}.",
  ].join("\n");
  const visual = await written(report, text);
  await expect(body(visual).locator("svg")).toContainText("onerror=alert(1)>");
  await expect(body(visual).locator("img, a, [href], [onerror]")).toHaveCount(0);
  await expect(body(visual).locator("[data-embed='1']")).toContainText(
    /a -> b.*Line 2 of this diagram/s,
  );
  await expect(body(visual).locator("[data-embed='3']")).toContainText("levels of nesting");
  await scrollTo(visual, "p:last-child");
  await expect(body(visual).locator("p")).toContainText(/\$\\nothing\$.*cannot be read.*\$134,000/);
  await expect(body(visual).locator("p math")).toBeVisible();

  const label = body(visual).locator("svg text").last();
  await visual.set({ "document.theme": "light" });
  await expect(label).toHaveCSS("fill", "rgb(31, 35, 40)");
  await visual.set({ "document.theme": "dark" });
  await expect(label).toHaveCSS("fill", "rgb(240, 246, 252)");
});
