import { expect, test } from "../support/host";
import { body, typed } from "./support";

test("maths, diagrams, wiki pages and awkward links show as they are meant", async ({ report }) => {
  const formula = "$$\na*b*c \\\\ \\{x\\}\n$$";
  const text = [
    "[[_TOC_]]",
    "#Model",
    "::: mermaid\nerDiagram\n    shop ||--o{ sale : has\n:::",
    "![plan](/.attachments/plan.png =500x)",
    formula,
    '<p><a href="https://example.org/"><div>Logo</div></a></p>',
    "[Call us](tel:+4420123) for $5 and *not* $10, in Malmö’s office.",
    ...["powershell\nif ($a) {}", "tmdl\ntable Sales", "csharp\nvar a = 1;"].map(
      (code) => `\`\`\`${code}\n\`\`\``,
    ),
  ].join("\n\n");
  const visual = await typed(report, text);
  await expect(body(visual).getByRole("link")).toHaveText(["Model", "Logo"]);
  await body(visual).getByRole("link", { name: "Model" }).click();
  await expect(body(visual).locator("h1.md-target")).toHaveText("Model");
  await expect(body(visual).getByRole("figure")).toContainText(/Mermaid diagram.*Ochre Report/);
  await expect(body(visual).getByRole("img")).toHaveText("plan");
  expect(await body(visual).locator(".md-formula").allTextContents()).toEqual([formula]);
  await expect(body(visual)).toContainText("Call us (+4420123) for $5 and not $10");
  await expect(body(visual).locator(".pl-k")).toHaveText(["if", "table", "var"]);
  await visual.frame.getByRole("button", { name: "Find in document" }).click();
  await visual.frame.getByRole("textbox").fill("malmo's");
  await expect(visual.frame.getByRole("search").getByRole("status")).toHaveText("1 of 1");
  expect(await visual.warning()).toBeUndefined();
});
