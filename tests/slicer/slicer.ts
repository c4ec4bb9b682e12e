// Reads and works the slicer as a reader would, through its roles and names.

import { Visual, type Report } from "../support/host";

export const MONTHS = [
  { Year: 2021, Month: "July", Sales: 10 },
  { Year: 2021, Month: "June", Sales: 30 },
  { Year: 2022, Month: "July", Sales: 5 },
  { Year: 2022, Month: "June", Sales: 15 },
  { Year: 2022, Month: "May", Sales: 1200 },
];

/** A filter for the slicer's own rows, as another slicer would apply. */
export const only = (column, ...values) => ({
  filterType: 1,
  target: { table: "Sales", column },
  operator: "In",
  values,
});

export class Slicer extends Visual {
  /** `fields` are the levels. Everything else is as for `report.add`. */
  static async add(report: Report, fields, { measure = [], ...rest } = {}) {
    const visual = { fields: { fields, measure }, width: 320, height: 600, ...rest };
    return new Slicer(report, (await report.add("slicer", visual)).id);
  }

  static async ofMonths(report: Report, options = {}) {
    await report.table("Sales", MONTHS);
    return Slicer.add(report, ["Year", "Month"], options);
  }

  get items() {
    return this.frame.getByRole("treeitem");
  }

  item(name: string, nth = 0) {
    return this.frame.getByRole("treeitem", { name, exact: true }).nth(nth);
  }

  button(name: string) {
    return this.frame.getByRole("button", { name });
  }

  async tick(name: string, nth = 0, modifiers = []) {
    await this.item(name, nth).locator(".slicer-label").click({ modifiers });
  }

  get search() {
    return this.frame.getByRole("searchbox");
  }

  get summary() {
    return this.frame.locator(".slicer-summary");
  }

  get notes() {
    return this.frame.locator(".slicer-notes");
  }

  /** Pastes into the search box, since the browser's own clipboard is shared by all tests. */
  async paste(text: string) {
    await this.search.evaluate((box, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
    }, text);
  }

  /** The rows on the page, with + after a ticked one, ~ after a mixed one and > after a collapsed one. */
  async shown() {
    await this.report.settled();
    return this.items.evaluateAll((rows) => {
      const signs = { true: "+", mixed: "~", false: "" };
      const word = (row) =>
        row.querySelector(".slicer-label").textContent +
        signs[row.ariaChecked] +
        (row.ariaExpanded === "false" ? ">" : "");
      return rows.map(word).join(" ");
    });
  }

  /** One column of the rows that the report keeps. */
  async kept(column = "Sales", table = "Sales") {
    return (await this.report.api.rows(table)).map((row) => row[column]);
  }

  async filters() {
    return (await this.inspect()).appliedFilters;
  }

  async timesApplied() {
    return (await this.calls("applyJsonFilter")).length;
  }
}
