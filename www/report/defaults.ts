/** What Power BI's editor chooses for a visual until its author chooses otherwise. */
import { displayName, type Field } from "../query/fields.ts";
import { queryName } from "../query/projection.ts";
import { fieldType } from "../query/value-type.ts";
import { activeFields } from "./drill.ts";
import type { Report } from "./report.ts";
import type { VisualState } from "./state.ts";

/** The fields in view, in the order of the wells. */
function shownFields(report: Report, visual: VisualState): { groups: Field[]; measures: Field[] } {
  const capabilities = report.capabilitiesOf(visual);
  const active = activeFields(capabilities, visual);
  const fields = (capabilities.dataRoles ?? []).flatMap(({ name }) => active[name] ?? []);
  return {
    groups: fields.filter(({ aggregate }) => !aggregate),
    measures: fields.filter(({ aggregate }) => aggregate),
  };
}

/** The first measure, descending. A date axis stays ascending, and a package's own order stands. */
export function defaultSort(report: Report, visual: VisualState): VisualState["sort"] {
  const { model } = report;
  const typeOf = ({ table, column, aggregate }: Field) =>
    fieldType(model.column(column, table), aggregate);
  const { groups, measures } = shownFields(report, visual);
  const [axis] = groups;
  const measure = measures.find((field) => typeOf(field).numeric);
  const { implicit, custom } = report.capabilitiesOf(visual).sorting ?? {};
  if (!axis || !measure || typeOf(axis).temporal || implicit || custom) return [];
  return [{ queryName: queryName(model, measure), descending: true }];
}

const list = new Intl.ListFormat("en-GB");

/** Such as “Sum of Sales by Country and Year”. Undefined with no fields, and empty if suppressed. */
export function defaultTitle(report: Report, visual: VisualState): string | undefined {
  if (report.capabilitiesOf(visual).suppressDefaultTitle) return "";
  const { groups, measures } = shownFields(report, visual);
  const names = (fields: Field[]) =>
    list.format(new Set(fields.map((field) => displayName(report.model, field))));
  return [names(measures), names(groups)].filter(Boolean).join(" by ") || undefined;
}
