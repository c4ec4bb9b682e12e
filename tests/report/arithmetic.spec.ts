// What a report works out itself comes out as on paper, or says why it cannot.

import { body } from "../document/support";
import { expect, test } from "../support/host";
import { written } from "./shop";

test.beforeEach(({ report }) =>
  report.table(
    "Lines",
    [
      { Line: "Cost", Rate: 0.29, Value: 40, Form: "€0" },
      { Line: "Share", Rate: 0.57, Value: 0.15, Form: "0%" },
    ],
    { Rate: { format: "0%" } },
  ),
);

const fields = {
  groups: "Line",
  measure: [
    { column: "Rate", aggregate: "average", name: "Rate" },
    { column: "Value", aggregate: "sum", formatBy: "Form", name: "Value" },
  ],
};

test("binary fractions change no figure and no condition", async ({ report }) => {
  const text = `{% for it in Line %}{{(it.Rate * 100) | int}} {% if it.Rate * 100 in [29, 57] %}yes{% endif %}; {% endfor %}
{{0.7 - 0.4 - 0.3}} {{0.1 * 3 - 0.3}} {{0.3 // 0.1}} {{0.3 % 0.1}} {{1.005 | round(2)}} {{1 / 3.0 * 3}}`;
  const visual = await written(report, text, { fields });
  await expect(body(visual)).toHaveText("29 yes; 57 yes; 0 0 3 0 1.01 1");
});

test("arithmetic inside a sum does not get round its checks", async ({ report }) => {
  const visual = await written(report, "{{sum(Line, Value * 2)}}", { fields });
  await expect(body(visual)).toHaveText("{{sum(Line, Value * 2)}}");
  expect(await visual.warning()).toContain("€40 and 15% are in different units");
  await visual.set({ "document.text": "{{sum(Line, Rate * 100)}}" });
  await expect(body(visual)).toHaveText("86");
  expect(await visual.warning()).toContain("“Rate” does not add up");
});
