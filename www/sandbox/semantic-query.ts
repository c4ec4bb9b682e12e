/**
 * The part of Power BI's own query builder that frames held before API 2.1. Slicers of that time
 * use it to turn the conditions of their filter back into selection ids.
 */
import {
  expression,
  EXPRESSION_KINDS,
  memberKey,
  termOf,
  type Expression,
  type Term,
} from "../expression.ts";
import type { Value } from "../model/value.ts";
import type { Link } from "./link.ts";
import { selectionIdOf, type AnyIdentity } from "./selection-id.ts";

const joined = (kind: "and" | "or") => (left?: Expression, right?: Expression) =>
  left && right ? expression(kind, { left, right }) : (left ?? right);

function SQCompareExpr(comparison: number, left: Expression, right: Expression): Expression {
  return expression("compare", { comparison, left, right });
}

/** The members that a condition names, each as the values that its columns must equal. */
function membersOf({ kind, left, right }: Expression): Term[][] {
  if (kind === EXPRESSION_KINDS.compare) return [[termOf(left, right?.value)]];
  const [some = [], others = []] = [left, right].map((side) => side && membersOf(side));
  if (kind === EXPRESSION_KINDS.or) return [...some, ...others];
  return some.flatMap((terms) => others.map((more) => [...terms, ...more]));
}

/** An identity that was made from alternatives stands for each of them. */
export function alternativesOf(identity: AnyIdentity & { expr?: Expression }): AnyIdentity[] {
  if (!identity.expr) return [identity];
  return membersOf(identity.expr).map((terms) => ({ key: memberKey(terms) }));
}

export function semanticQuery(link: Link) {
  const data = {
    SQCompareExpr,
    SQExprBuilder: {
      and: joined("and"),
      or: joined("or"),
      equal: (left: Expression, right: Expression) => SQCompareExpr(0, left, right),
      typedConstant: (value: Value, type: unknown) => expression("constant", { type, value }),
    },
    createDataViewScopeIdentity: (expr: Expression) => ({
      expr,
      key: membersOf(expr).map(memberKey).join(),
    }),
  };
  const createWithId = (identity: AnyIdentity) => selectionIdOf(link, [identity]);
  return { data, visuals: { SelectionId: { createWithId } } };
}
