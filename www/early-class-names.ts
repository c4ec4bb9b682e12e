/** Power BI's own classes that a frame held before API 2.1, by the namespace that each was in. */
export const EARLY_CLASS_NAMES = {
  powerbi: [
    "DataViewObject",
    "DataViewObjects",
    "DataLabelsDisplayUnitSystem",
    "DateTimeSequence",
    "DefaultDisplayUnitSystem",
    "DisplayUnitSystemType",
    "Double",
    "ExtendedType",
    "NoDisplayUnitSystem",
    "NumericSequence",
    "NumericSequenceRange",
    "PrimitiveType",
    "Prototype",
    "TextMeasurementService",
    "ValueType",
    "WholeUnitsDisplayUnitSystem",
    "createEnumType",
    "formattingService",
  ],
  visuals: ["TextUtil", "converterHelper", "utility", "valueFormatter"],
  jsCommon: ["EnumExtensions", "PixelConverter", "StringExtensions", "WordBreaker"],
} as const;

type Names = typeof EARLY_CLASS_NAMES;

export type EarlyClasses = { [Space in keyof Names]: Record<Names[Space][number], object> };

/** What the script of the classes leaves on the frame's window, as `earlyClasses`. */
export type MakeEarlyClasses = (host: {
  locale: string;
  createSelectionManager(): object;
}) => EarlyClasses;

/** Whether a script names a class in full, or reads one through an alias and never defines it. */
export function needsEarlyClasses(script: string): boolean {
  const names = Object.values(EARLY_CLASS_NAMES).flat().join("|");
  if (new RegExp(`\\b(powerbi|powerbi\\.visuals|jsCommon)\\.(${names})\\b`).test(script))
    return true;
  const uses = [...script.matchAll(new RegExp(`\\.(${names})\\b(\\s*=(?!=))?`, "g"))];
  const defined = new Set(uses.filter(([, , assignment]) => assignment).map(([, name]) => name));
  return uses.some(([, name]) => !defined.has(name));
}
