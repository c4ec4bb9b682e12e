/**
 * A script of its own, for the frames that need it. Microsoft moved these classes from the frame
 * into its utility packages, and here they get their old names back.
 */
import * as dataViews from "powerbi-visuals-utils-dataviewutils";
import * as formatting from "powerbi-visuals-utils-formattingutils";
import * as types from "powerbi-visuals-utils-typeutils";
import type { MakeEarlyClasses } from "../early-class-names.ts";

interface HasCulture {
  setCurrentCulture(locale: string): void;
}

/** The choices of a setting. No utility package has it. */
function createEnumType(all: { value: unknown }[]) {
  return {
    members: (valid?: unknown[]) => all.filter(({ value }) => valid?.includes(value) ?? true),
  };
}

// Modules are copied, since a package may write its own functions into the same namespace.
const earlyClasses: MakeEarlyClasses = (host) => {
  const { displayUnitSystem: units } = formatting;
  const { formattingService } = formatting.formattingService;
  // Left alone, it follows the browser's language and not the report's.
  (formattingService as unknown as HasCulture).setCurrentCulture(host.locale);
  function SelectionManager() {
    return host.createSelectionManager();
  }
  return {
    powerbi: {
      DataViewObject: { ...dataViews.dataViewObject },
      DataViewObjects: { ...dataViews.dataViewObjects },
      DataLabelsDisplayUnitSystem: units.DataLabelsDisplayUnitSystem,
      DateTimeSequence: formatting.dateTimeSequence.DateTimeSequence,
      DefaultDisplayUnitSystem: units.DefaultDisplayUnitSystem,
      DisplayUnitSystemType: formatting.displayUnitSystemType.DisplayUnitSystemType,
      Double: { ...types.double },
      ExtendedType: types.valueType.ExtendedType,
      NoDisplayUnitSystem: units.NoDisplayUnitSystem,
      NumericSequence: types.numericSequence.NumericSequence,
      NumericSequenceRange: types.numericSequenceRange.NumericSequenceRange,
      PrimitiveType: types.valueType.PrimitiveType,
      Prototype: { ...types.prototype },
      TextMeasurementService: { ...formatting.textMeasurementService },
      ValueType: types.valueType.ValueType,
      WholeUnitsDisplayUnitSystem: units.WholeUnitsDisplayUnitSystem,
      createEnumType,
      formattingService,
    },
    visuals: {
      TextUtil: { ...formatting.textUtil },
      converterHelper: { ...dataViews.converterHelper },
      utility: { SelectionManager },
      valueFormatter: { ...formatting.valueFormatter },
    },
    jsCommon: {
      EnumExtensions: { ...types.enumExtensions },
      PixelConverter: { ...types.pixelConverter },
      StringExtensions: { ...formatting.stringExtensions },
      WordBreaker: { ...formatting.wordBreaker },
    },
  };
};

Object.assign(window, { earlyClasses });
