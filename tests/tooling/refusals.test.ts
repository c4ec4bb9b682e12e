// What packaging refuses. Every real package passing shows the other side.
import { expect, test } from "vitest";
import { checkBudget, checkScript } from "../../cli/package/checks";

const job = (ochre) => ({
  recipe: { name: "gauge" },
  workspace: { visual: { manifest_path: "Cargo.toml", metadata: ochre && { ochre } } },
});

test.each(["innerHTML", "outerHTML"])("glue with %s is refused", (name) => {
  const glue = (property) => `__wbg_set_0: function(arg0, arg1) { arg0.${property} = arg1; }`;
  expect(() => checkScript(job(), glue(name))).toThrow(`There is ${name} in gauge`);
  expect(() => checkScript(job(), glue("textContent"))).not.toThrow();
});

test("a package may reach its budget and not pass it", () => {
  const budgeted = job({ "budget-kb": 110 });
  expect(() => checkBudget(budgeted, 110_000)).not.toThrow();
  expect(() => checkBudget(budgeted, 110_001)).toThrow("gauge is 111 KB, and its budget is 110 KB");
  expect(() => checkBudget(job(null), 5e6)).not.toThrow();
});
