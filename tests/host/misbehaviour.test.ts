import { expect, test } from "vitest";
import { categorical, matrix, SALES, table } from "./capabilities";
import { dataView } from "./engine";

const namesOf = (columns) => columns.map((column) => (column.source ?? column).displayName);

test("each aggregate has its own expr.func and value, and a DAX measure has no func", () => {
  const rows = [2, 4, 4, 4, 5, 5, 7, 9, null].map((Sales) => ({ Sales }));
  const inOrder = "sum average distinct min max count median deviation variance".split(" ");
  const view = dataView(table(), rows, { values: inOrder.map((name) => `${name}:Sales`) });
  expect(view.table.columns.map(({ expr }) => expr.func)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  expect(view.table.rows).toEqual([[40, 5, 6, 2, 9, 8, 4.5, 2, 4]]);

  const values = { column: "Sales", aggregate: "average", dax: true };
  const [{ expr, queryName }] = dataView(table(), rows, { values }).table.columns;
  expect([expr.kind, expr.func, queryName]).toEqual([3, undefined, "Sales.Average of Sales"]);
});

test("a wrong queryName leaves expr.func and the sort right, and stays unique", () => {
  const { values } = dataView(
    categorical(),
    SALES,
    { category: "Country", measure: ["sum:Sales", "average:Sales", "max:Sales"] },
    {
      misbehaviour: { wrongQueryName: true },
      sort: [{ queryName: "Sum(Sales.Sales)", descending: true }],
    },
  ).categorical;
  expect(values.map(({ source }) => [source.queryName, source.expr.func])).toEqual([
    ["Avg(Sales.Sales)", 0],
    ["Sum(Sales.Sales)", 1],
    ["Sum(Sales.Sales)1", 4],
  ]);
  expect(values[0].values).toEqual([1120, 1000, 831, 645]);
});

test("reordered columns keep their values and their rolesIndex, in every mapping", () => {
  const state = { misbehaviour: { reorderColumns: true } };
  const measure = ["sum:Sales", "max:Sales"];
  const bars = dataView(categorical(), SALES, { category: "Country", measure }, state);
  expect(namesOf(bars.metadata.columns)).toEqual(["Max of Sales", "Sum of Sales", "Country"]);
  expect(bars.categorical.values.map((each) => [each.source.rolesIndex, each.values[0]])).toEqual([
    [{ measure: [1] }, 630],
    [{ measure: [0] }, 1120],
  ]);
  const flat = dataView(table(), SALES, { values: ["Country", "Year", "sum:Sales"] }, state);
  expect(flat.table.rows[0]).toEqual([630, 2014, "Canada"]);
  const tree = dataView(matrix, SALES, { rows: "Country", measure }, state).matrix;
  expect(namesOf(tree.valueSources)).toEqual(["Max of Sales", "Sum of Sales"]);
  expect(tree.rows.root.children[0].values[0].value).toBe(630);
});

test("a matrix has true subtotals for rows and columns at every level", () => {
  const on = { defaultValue: true };
  const capabilities = {
    ...matrix,
    subtotals: { matrix: { rowSubtotals: on, columnSubtotals: on } },
  };
  const rows = ["North A 1 x", "North A 2 x", "North B 1 y", "South A 1 x", "South A 2 z"].map(
    (line) => Object.fromEntries(line.split(" ").map((cell, at) => ["RPMB"[at], cell])),
  );
  const fields = { rows: ["R", "P"], columns: "M", measure: "distinct:B" };
  const { root } = dataView(capabilities, rows, fields).matrix.rows;
  const cells = (node) => [0, 1, 2].map((at) => node.values[at]?.value);
  const [north, south, total] = root.children;
  expect(north.children.map(cells)).toEqual([
    [1, 1, 1],
    [1, undefined, 1],
    [2, 1, 2],
  ]);
  expect(cells(south.children.at(-1))).toEqual([1, 1, 2]);
  expect([total.isSubtotal, cells(total)]).toEqual([true, [2, 2, 3]]);
});
