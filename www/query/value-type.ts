/** The API's `ValueTypeDescriptor` of a field. */
import type { Source } from "../data-view.ts";
import { resultType, type Aggregate } from "../model/aggregate.ts";
import type { Column, ColumnType } from "../model/table.ts";

type ValueType = Source["type"];

const UNDERLYING_TYPES = { text: 1, number: 259, integer: 260, boolean: 5, date: 519 };

const DATE_LEVEL_TYPES: Record<string, { category: string; underlyingType: number }> = {
  Year: { category: "Years", underlyingType: 66308 },
  Quarter: { category: "Quarters", underlyingType: 262657 },
  Month: { category: "Months", underlyingType: 131585 },
  Day: { category: "DayOfMonth", underlyingType: 328452 },
};

/** Data categories, each with the flag by which a visual knows it and the type that it needs. */
export const DATA_CATEGORIES = {
  Address: ["geography", "address", "text"],
  City: ["geography", "city", "text"],
  Continent: ["geography", "continent", "text"],
  Country: ["geography", "country", "text"],
  County: ["geography", "county", "text"],
  Region: ["geography", "region", "text"],
  PostalCode: ["geography", "postalCode", "text"],
  StateOrProvince: ["geography", "stateOrProvince", "text"],
  Place: ["geography", "place", "text"],
  Latitude: ["geography", "latitude", "numeric"],
  Longitude: ["geography", "longitude", "numeric"],
  ImageUrl: ["misc", "imageUrl", "text"],
  WebUrl: ["misc", "webUrl", "text"],
  Barcode: ["misc", "barcode", "text"],
} as const;

export type DataCategory = keyof typeof DATA_CATEGORIES;

export function valueType(
  type: ColumnType,
  underlyingType = UNDERLYING_TYPES[type],
  category: string | null = null,
): ValueType {
  return {
    underlyingType,
    category,
    primitiveType: underlyingType % 256,
    extendedType: underlyingType,
    categoryString: category,
    text: type === "text",
    numeric: type === "number" || type === "integer",
    integer: type === "integer",
    bool: type === "boolean",
    dateTime: type === "date",
    duration: false,
    binary: false,
    none: false,
    ...(type === "date" && temporalType(underlyingType)),
  };
}

function temporalType(underlyingType: number, level?: string): ValueType {
  const units = Object.keys(DATE_LEVEL_TYPES).map(
    (name) => [name.toLowerCase(), name === level] as const,
  );
  const temporal = { underlyingType, ...Object.fromEntries(units), paddedDateTableDate: false };
  return { temporal, temporalType: temporal };
}

export function fieldType(
  column: Column,
  aggregate?: Aggregate,
  category?: DataCategory,
): ValueType {
  const type = aggregate ? resultType({ column, aggregate }) : column.type;
  if (category) {
    const [group, flag] = DATA_CATEGORIES[category];
    return { ...valueType(type, undefined, category), [group]: { [flag]: true } };
  }
  const level = aggregate ? undefined : column.options.level?.name;
  const known = DATE_LEVEL_TYPES[level ?? ""];
  if (!known) return valueType(type);
  const { underlyingType } = known;
  return {
    ...valueType(type, underlyingType, known.category),
    ...temporalType(underlyingType, level),
  };
}

/** The data category that one of a role's `requiredTypes` asks for, if a field of this type can have it. */
export function requiredCategory(type: ValueType, required: unknown[]): DataCategory | undefined {
  return (Object.keys(DATA_CATEGORIES) as DataCategory[]).find((name) => {
    const [group, flag, needs] = DATA_CATEGORIES[name];
    return (
      !type.temporal &&
      type[needs] &&
      required.some((each) => hasFlagOf({ [group]: { [flag]: true } }, each))
    );
  });
}

/** Whether a type has any flag that an entry of `requiredTypes` sets, as in `{temporal: {year: true}}`. */
export function hasFlagOf(type: unknown, required: unknown): boolean {
  if (!type || !required) return false;
  if (typeof required !== "object") return true;
  return Object.entries(required).some(([name, flag]) =>
    hasFlagOf((type as ValueType)[name], flag),
  );
}
