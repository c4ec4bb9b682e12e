import { expect, test } from "../support/host";
import { body } from "./support";

/** Ochre with each placeholder as an item of a list. */
async function listed(report, placeholders: string[], fields, table?) {
  const text = placeholders.map((inside) => `- {{${inside}}}`).join("\n");
  const settings = { "document.text": text };
  const visual = await report.add("ochre", { fields, settings, ...(table && { table }) });
  return { visual, items: body(visual).locator("li") };
}

test("what does not add up is never recommended, and a typed sum has a warning", async ({
  report,
}) => {
  const rows = ["East", "West"].flatMap((Region) =>
    ["Ann", "Bo"].map((Buyer, at) => ({ Region, Buyer, Year: 2023 + at, Sales: 10 })),
  );
  await report.table("T", rows);
  const { visual, items } = await listed(report, ["Buyer", "total(Buyer)"], {
    category: "Region",
    measure: "distinct:Buyer",
  });
  expect(await visual.warning()).toContain("several values");
  expect(await visual.warning()).not.toMatch(/\bsum\b/);
  await visual.set({ "document.text": "- {{sum(Buyer)}}" });
  await expect(items).toHaveText(["4"]);
  expect(await visual.warning()).toContain("does not add up");
  await visual.update({
    fields: { series: "Year" },
    settings: { "document.text": "{{top(Region)}}" },
  });
  expect(await visual.warning()).toContain("may be wrong");
  await visual.update({
    fields: { measure: "sum:Sales" },
    settings: { "document.text": "{{sum(Sales)}}" },
  });
  expect(await visual.warning()).toBeUndefined();
});

test("the landing page's example works beside a chart", async ({ report }) => {
  await report.table(
    "T",
    [5, 7].map((Sales) => ({ Region: `R${Sales}`, Sales })),
  );
  const visual = await report.add("ochre");
  const [example] = (await visual.frame.locator(".ochre-landing").textContent()).match(/{{.*?}}/);
  await visual.update({
    fields: { category: "Region", measure: "sum:Sales" },
    settings: { "document.text": example },
  });
  await expect(body(visual)).toHaveText("7");
  expect(await visual.warning()).toBeUndefined();
});

test("computed figures have no noise, hide nothing and are grouped", async ({ report }) => {
  await report.generate(
    "T",
    1000,
    (at) => ({
      Item: at,
      Tenth: 0.1,
      Net: [0.7, -0.4, -0.3][at] ?? 0,
      Flag: +(at % 5 < 2),
      Big: 1234.5,
    }),
    { Flag: { format: "0" } },
  );
  const { items } = await listed(
    report,
    ["sum(Tenth)", "sum(Net)", "average(Flag)", "sum(Big)", "max(Big)"],
    { category: "Item", measure: ["Tenth", "Net", "Flag", "Big"].map((name) => `sum:${name}`) },
  );
  await expect(items).toHaveText(["100", "0", "0.4", "1,234,500", "1,234.5"]);
  const total = await listed(report, ["Tenth"], { measure: "sum:Tenth" });
  await expect(total.items).toHaveText(["100"]);
});

test("cells of unlike formats give no sum", async ({ report }) => {
  await report.table("T", [
    { Kind: "Price", Value: 40, Format: "€0" },
    { Kind: "Margin", Value: 0.15, Format: "0%" },
  ]);
  const { visual, items } = await listed(report, ["sum(Value)", "average(Value)", "count(Value)"], {
    category: "Kind",
    measure: { column: "Value", aggregate: "sum", formatBy: "Format" },
  });
  await expect(items).toHaveText(["{{sum(Value)}}", "{{average(Value)}}", "2"]);
  expect(await visual.warning()).toContain("different units");
});

test("input that has no effect raises the warning icon", async ({ report }) => {
  await report.table("T", [{ Text: "From a field", Index: 1, Sales: 5, Cost: 2 }]);
  const { visual } = await listed(report, ["summ(Sales)", "sum(Slaes)", "sum Sales"], {
    measure: "sum:Sales",
    tooltips: "sum:Cost",
  });
  for (const part of ["does not know", "Did you mean “Sales”", "cannot read", "is in Tooltips"])
    expect(await visual.warning()).toContain(part);
  await visual.set({ "document.text": "{{Cost}}" });
  expect(await visual.warning()).toBeUndefined();
  await visual.bind({ measure: [], tooltips: [], document: "Text", order: "Index" });
  expect(await visual.warning()).toContain("Clear that text");
});

test("what the host's addition leaves of terms that cancel is zero", async ({ report }) => {
  await report.table(
    "T",
    [0.7, -0.4, -0.3].map((Net) => ({ Net, Tiny: 1.6e-19 })),
  );
  const { items } = await listed(report, ["Net", "sum(Net)", "Tiny"], {
    measure: ["sum:Net", "max:Tiny"],
  });
  await expect(items).toHaveText(["0", "0", "1.6E-19"]);
});

test("a line of a fence that can have no effect says what to write", async ({ report }) => {
  await report.table("T", [{ Region: "East", Sales: 5 }]);
  const visual = await report.add("ochre", {
    fields: { category: "Region", measure: "sum:Sales" },
  });
  const warning = async (lines) => {
    await visual.set({ "document.text": "```chart\n" + lines + "\n```" });
    return visual.warning();
  };
  expect(await warning("topN.count: 2")).toContain("Add the line “topN.show: true”");
  expect(await warning("topN.count: 2\ntopN.show: true")).toBeUndefined();
  expect(await warning("colours.fill: #ff0000")).toContain("Write “colours.default”");
});
