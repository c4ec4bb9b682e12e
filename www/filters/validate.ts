import type { Model, Target } from "../model/model.ts";
import { parseIsoDate } from "../model/value.ts";
import type { Identities, Member } from "../query/identities.ts";
import { OPERATORS } from "./conditions.ts";
import { convertValues, type Note } from "./convert.ts";
import { isOnAggregate } from "./evaluate.ts";
import {
  FILTER_TYPES,
  keepsUnnamed,
  mapIdentities,
  schemaOf,
  type AdvancedFilter,
  type BasicFilter,
  type Filter,
  type FilterOf,
  type HierarchyNode,
  type RelativeFilter,
  type TopNFilter,
  type TupleFilter,
} from "./filter.ts";
import { RELATIVE_OPERATORS, TIME_UNITS } from "./relative.ts";
import { typeAt } from "./target.ts";

/** Who holds the filter: a level of the filter pane, or a visual that applies it to the others. */
export type FilterOwner = "report" | "page" | "visual" | "slicer";

function demand(holds: unknown, cause: string): asserts holds {
  if (!holds) throw new Error(cause);
}

/**
 * Checks a filter and gives the form that the report stores. Throws with the cause otherwise.
 * With a `note` to tell, a value of the wrong type is converted where it can be.
 */
export function acceptFilter(
  input: unknown,
  owner: FilterOwner,
  model: Model,
  identities: Identities,
  note?: Note,
): Filter {
  try {
    demand(typeof input === "object" && input !== null, "It is not an object.");
    // Through JSON, as in Power BI: dates become text, and filter classes their plain form.
    const filter = JSON.parse(JSON.stringify(input)) as FilterOf<unknown>;
    const named = /#(\w+)$/.exec(filter.$schema ?? "")?.[1] as keyof typeof FILTER_TYPES;
    Object.assign(filter, { filterType: filter.filterType ?? FILTER_TYPES[named] });
    const types = Object.entries(FILTER_TYPES);
    demand(
      types.some(([, type]) => type === filter.filterType),
      `Its filterType is ${filter.filterType}. Use ${types.map(([name, type]) => `${type} (${name})`).join(", ")}.`,
    );
    demand(typeof filter.target === "object" && filter.target !== null, "It has no target.");
    demand(
      owner === "visual" || !isOnAggregate(filter),
      "Top N and filters on an aggregate work at visual level only.",
    );
    if (note) convertValues(filter, model, note);
    check(filter, owner, model);
    const member = (identity: unknown): Member => {
      const found = identities.member(identity);
      demand(found, `${JSON.stringify(identity)} is no identity that the host gave out.`);
      return found;
    };
    const stored = mapIdentities(normalise(filter), member);
    if (stored.filterType === FILTER_TYPES.hierarchyIdentity) checkSiblings(stored.hierarchyData);
    return { ...stored, $schema: schemaOf(stored.filterType) };
  } catch (error) {
    throw new Error(`The filter is refused. ${(error as Error).message}`, { cause: error });
  }
}

function check(filter: FilterOf<unknown>, owner: FilterOwner, model: Model): void {
  switch (filter.filterType) {
    case FILTER_TYPES.basic:
      return checkBasic(filter, model);
    case FILTER_TYPES.advanced:
      return checkAdvanced(filter, model);
    case FILTER_TYPES.tuple:
      return checkTuple(filter, model);
    case FILTER_TYPES.topN:
      return checkTopN(filter, model);
    case FILTER_TYPES.relativeDate:
    case FILTER_TYPES.relativeTime:
      demand(owner !== "slicer", "A visual cannot apply a relative filter.");
      return checkRelative(filter, model);
    case FILTER_TYPES.identity:
      demand(filter.operator === "In", "An identity filter's operator is In.");
      return demand(isFilled(filter.target), "Its target must list at least one identity.");
    case FILTER_TYPES.hierarchyIdentity:
      demand(isFilled(filter.hierarchyData), "Its hierarchyData must list at least one node.");
      return checkTree(
        filter.hierarchyData,
        keepsUnnamed(filter.hierarchyData) ? "Selected" : "NotSelected",
      );
  }
}

function isFilled(list: unknown): boolean {
  return Array.isArray(list) && list.length > 0;
}

function checkValue(model: Model, target: Target, value: unknown): void {
  const type = typeAt(model, target);
  const fits =
    type === "date"
      ? typeof value === "string" && parseIsoDate(value)
      : typeof value ===
        { text: "string", integer: "number", number: "number", boolean: "boolean" }[type];
  demand(
    value === null || fits,
    `${JSON.stringify(value)} does not fit “${model.target(target).name}”, whose type is ${type}.`,
  );
}

function checkBasic(
  { target, operator, values, requireSingleSelection }: BasicFilter,
  model: Model,
): void {
  model.target(target);
  demand(target.aggregationFunction === undefined, "An aggregate takes an advanced filter.");
  demand(
    ["In", "NotIn", "All"].includes(operator),
    `Its operator is “${operator}”. Use In, NotIn or All.`,
  );
  demand(Array.isArray(values), "Its values must be a list.");
  demand(operator === "All" || values.length > 0, `${operator} needs at least one value.`);
  demand(
    !requireSingleSelection || (operator !== "NotIn" && values.length <= 1),
    "It requires a single selection, so it takes In with one value.",
  );
  for (const value of values) checkValue(model, target, value);
}

function checkAdvanced(
  { target, logicalOperator, conditions }: AdvancedFilter,
  model: Model,
): void {
  const type = typeAt(model, target);
  demand(
    isFilled(conditions) && conditions.length <= 2,
    "An advanced filter has one or two conditions.",
  );
  demand(
    logicalOperator === "And" || logicalOperator === "Or",
    "Its logicalOperator must be And or Or.",
  );
  demand(conditions.length === 2 || logicalOperator === "And", "A single condition uses And.");
  for (const { operator, value } of conditions) {
    demand(
      Object.hasOwn(OPERATORS, operator),
      `“${operator}” is no operator. Use ${Object.keys(OPERATORS).join(", ")}.`,
    );
    const { operand } = OPERATORS[operator]!;
    demand(operand !== "text" || type === "text", `${operator} works on text only.`);
    if (operand === "none") continue;
    demand(value !== undefined, `${operator} needs a value.`);
    checkValue(model, target, value);
  }
}

function checkTuple({ target, operator, values }: TupleFilter, model: Model): void {
  demand(operator === "In", "A tuple filter's operator is In.");
  demand(isFilled(target), "Its target must list at least one column.");
  demand(
    new Set(target.map((each) => model.target(each).table)).size === 1,
    "Its columns must come from one table.",
  );
  demand(isFilled(values), "It needs at least one tuple.");
  for (const tuple of values) {
    demand(
      Array.isArray(tuple) && tuple.length === target.length,
      `Each tuple needs ${target.length} values, one for each column.`,
    );
    tuple.forEach((element, at) => checkValue(model, target[at]!, element?.value));
  }
}

function checkTopN({ target, operator, itemCount, orderBy }: TopNFilter, model: Model): void {
  demand(operator === "Top" || operator === "Bottom", "Its operator must be Top or Bottom.");
  demand(
    Number.isInteger(itemCount) && itemCount > 0,
    "Its itemCount must be a whole number above zero.",
  );
  demand(orderBy, "It needs orderBy.");
  typeAt(model, orderBy);
  demand(
    model.target(orderBy).table === model.target(target).table,
    "Its orderBy must come from the target's table.",
  );
}

function checkRelative(
  { filterType, target, operator, timeUnitType, timeUnitsCount }: RelativeFilter,
  model: Model,
): void {
  demand(typeAt(model, target) === "date", "A relative filter needs a date column.");
  demand(
    RELATIVE_OPERATORS[operator],
    "Its operator must be 0 (InLast), 1 (InThis) or 2 (InNext).",
  );
  const unit = TIME_UNITS[timeUnitType];
  demand(
    unit && (unit.step === "time") === (filterType === FILTER_TYPES.relativeTime),
    "Its timeUnitType must be 0 to 6 for a relative date, and 7 or 8 for a relative time.",
  );
  demand(
    operator === 1 || (Number.isInteger(timeUnitsCount) && timeUnitsCount! > 0),
    "Its timeUnitsCount must be a whole number above zero.",
  );
}

function checkTree(nodes: HierarchyNode<unknown>[], inherited: string): void {
  for (const { operator, children = [] } of nodes) {
    demand(
      ["Selected", "NotSelected", "Inherited"].includes(operator),
      `“${operator}” is not Selected, NotSelected or Inherited.`,
    );
    demand(operator !== "Inherited" || children.length > 0, "A leaf of its tree is Inherited.");
    demand(operator !== inherited, `A node of its tree is ${operator}, which it already inherits.`);
    checkTree(children, operator === "Inherited" ? inherited : operator);
  }
}

function checkSiblings(nodes: HierarchyNode<Member>[]): void {
  const distinct = (part: (member: Member) => unknown) =>
    new Set(nodes.map(({ identity }) => JSON.stringify(part(identity)))).size;
  demand(
    distinct(({ where }) => Object.keys(where)) <= 1,
    "Siblings in its tree come from different levels.",
  );
  demand(distinct(({ where }) => where) === nodes.length, "Its tree names a node twice.");
  for (const { children = [] } of nodes) checkSiblings(children);
}

/** Power BI hands a one-column tuple back as a basic filter. */
function normalise(filter: FilterOf<unknown>): FilterOf<unknown> {
  if (filter.filterType !== FILTER_TYPES.tuple || filter.target.length > 1) return filter;
  const values = filter.values.flat().map(({ value }) => value);
  return { ...filter, filterType: FILTER_TYPES.basic, target: filter.target[0]!, values };
}
