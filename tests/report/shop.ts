import type { Report, Visual } from "../support/host";

const FACTS = [
  ["East", "Tea", "2024-01-01", "Ann", 10_000, 9000],
  ["East", "Tea", "2024-02-01", "Ann", 15_000, 16_000],
  ["East", "Coffee", "2024-01-01", "Bo", 5000, 4000],
  ["East", "Coffee", "2024-03-01", "Ann", 20_000, 23_000],
  ["North", "Coffee", "2024-01-01", "Bo", 4000, null],
  ["West", "Tea", "2024-02-01", "Cy", 30_000, 20_000],
  ["West", "Juice", "2024-03-01", "Ann", 40_000, 30_000],
  ["West", "Juice", "2024-03-01", "Di", 10_000, 10_000],
];

export const FIELDS = {
  groups: ["Region", "Product"],
  across: "Month",
  measure: [
    { column: "Sales", aggregate: "sum", name: "Sales" },
    { column: "Plan", aggregate: "sum", name: "Plan" },
    { column: "Buyer", aggregate: "distinct", name: "Active buyers" },
  ],
};

export function addShop(report: Report) {
  const names = ["Region", "Product", "Month", "Buyer", "Sales", "Plan"];
  const rows = FACTS.map((fact) => Object.fromEntries(names.map((name, at) => [name, fact[at]])));
  const money = { format: "\\$#,0" };
  return report.table("Shop", rows, {
    Month: { type: "date", format: "MMM yyyy" },
    Sales: money,
    Plan: money,
  });
}

/** Ochre Report with `text` typed into the format pane. */
export function written(report: Report, text: string, more = {}) {
  const settings = { "document.text": text };
  return report.add("report", { fields: FIELDS, settings, width: 700, height: 620, ...more });
}

export const fence = (kind: string, ...lines: string[]) =>
  ["", "```" + kind, ...lines, "```", ""].join("\n");

/** Each row of the tables within `parent`, as the texts of its cells. */
export function rowsOf(parent: ReturnType<Visual["frame"]["locator"]>) {
  return parent
    .locator("tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
}
