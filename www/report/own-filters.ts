/** The filters that a visual applies to the others, in each way that visuals ask for one. */
import { declaresFilter, FILTER_PATH, pathOf, propertyAt } from "../capabilities.ts";
import { FILTER_TYPES } from "../filters/filter.ts";
import { targetOf } from "../model/model.ts";
import type { Table, Where } from "../model/table.ts";
import type { WireId } from "../protocol.ts";
import type { Instance } from "./instance.ts";
import { tableNameOf } from "./plan.ts";

/** The API's `FilterAction.remove`. */
const REMOVE = 1;

/** Many slicers clear themselves by listing no values, or no identities. */
function isEmpty(filter: unknown): boolean {
  if (!filter) return true;
  const { filterType, target, values } = filter as Record<string, unknown>;
  const listed = filterType === FILTER_TYPES.identity ? target : values;
  return Array.isArray(listed) && listed.length === 0;
}

function apply({ report, state }: Instance, path: string, filters: unknown[]): void {
  if (report.misbehaviour.dropFilter) return;
  const notes: string[] = [];
  report.applyFilters(state, path, filters, (note) => notes.push(note));
  if (notes.length > 0) report.record(state.id, "note", notes.slice(0, 1));
}

export function applyJsonFilter(
  instance: Instance,
  given: unknown,
  objectName: string,
  propertyName: string,
  action?: number,
): void {
  const path = pathOf({ objectName, propertyName });
  if (!propertyAt(instance.package.capabilities, path)?.type?.filter) {
    throw new Error(`The package does not declare “${path}” as a filter in its capabilities.`);
  }
  apply(instance, path, action === REMOVE ? [] : [given].flat().filter((each) => !isEmpty(each)));
}

/** Members of the same columns make a tuple filter, whose values a slicer can read back. */
function filterOn(table: Table, members: Where[], { report }: Instance): object {
  const columnsOf = (member: Where) => Object.keys(member).sort();
  const names = columnsOf(members[0]!);
  if (members.some((member) => String(columnsOf(member)) !== String(names))) {
    const target = members.map((member) => report.identities.find(table, member));
    return { filterType: FILTER_TYPES.identity, operator: "In", target };
  }
  return {
    filterType: FILTER_TYPES.tuple,
    operator: "In",
    target: names.map((name) => targetOf(table.column(name))),
    values: members.map((member) => names.map((name) => ({ value: member[name] }))),
  };
}

/** How slicers filtered before API 2.2: the selection becomes the filter. */
export function applySelectionFilter(instance: Instance, ids: WireId[]): void {
  const name = tableNameOf(instance.state);
  // Without the property the selection itself reaches the others.
  if (name === undefined || !declaresFilter(instance.package.capabilities)) return;
  const table = instance.report.model.table(name);
  const members = ids
    .map((id) => instance.pointOf(id).where)
    .filter((where) => Object.keys(where).length > 0);
  apply(instance, FILTER_PATH, members.length > 0 ? [filterOn(table, members, instance)] : []);
}
