/**
 * The API's enumerations. Its types declare them as constants, but a package that was compiled one
 * file at a time, or before API 2.3, reads them from the `powerbi` global.
 */

type Members = Record<string, number | string>;

const membersOf = (names: string, valueOf: (name: string, at: number) => number | string) =>
  Object.fromEntries(names.split(/\s+/).map((name, at) => [name, valueOf(name, at)]));
const counted = (names: string, first = 0) => membersOf(names, (_, at) => first + at);
const named = (names: string) => membersOf(names, (name) => name);

const ENUMERATIONS = {
  powerbi: {
    VisualDataRoleKind: counted("Grouping Measure GroupingOrMeasure"),
    VisualDataRoleKindPreference: counted("Measure Grouping"),
    VisualDataChangeOperationKind: counted("Create Append Segment"),
    VisualUpdateType: {
      Data: 2,
      Resize: 4,
      ViewMode: 8,
      Style: 16,
      ResizeEnd: 32,
      FormattingSubSelectionChange: 64,
      FormatModeChange: 128,
      FilterOptionsChange: 256,
      All: 510,
    },
    VisualPermissions: {},
    CartesianRoleKind: counted("X Y"),
    ViewMode: counted("View Edit InFocusEdit"),
    EditMode: counted("Default Advanced"),
    AdvancedEditModeSupport: counted("NotSupported SupportedNoAction SupportedInFocus"),
    ResizeMode: counted("Resizing Resized", 1),
    JoinPredicateBehavior: counted("None"),
    PromiseResultType: counted("Success Failure"),
    VisualInteractivityAction: counted("Selection None"),
    VisualEventType: counted("RenderStarted RenderCompleted Trace Error"),
    FilterAction: counted("merge remove"),
    VisualObjectCategoryOptions: counted("Formatting Analytics", 1),
    DialogAction: counted("Close OK Cancel Continue No Yes"),
    VisualDialogPositionType: counted("Center RelativeToVisual"),
    ServicePlanState: counted("Inactive Active Warning Suspended Unknown"),
    LicenseNotificationType: counted("General UnsupportedEnv VisualIsBlocked"),
    DrillType: counted("Up Down MoveToNextlevel", 1),
    RowSubtotalType: named("Top Bottom"),
    SortDirection: counted("Ascending Descending", 1),
    DataRepetitionKind: counted("RoleWildcard ScopeIdentity ScopeTotal ScopeWildcard"),
    VisualEnumerationInstanceKinds: counted("Constant Rule ConstantOrRule", 1),
    PrivilegeStatus: counted("Allowed NotDeclared NotSupported DisabledByAdmin"),
  },
  "powerbi.data": {
    FieldKind: counted("Column Measure"),
  },
  "powerbi.extensibility": {
    CloudName: named("COM CN GCC GCCHIGH DOD BLEU"),
  },
  "powerbi.common": {
    CustomVisualHostEnv: {
      Web: 1,
      PublishToWeb: 2,
      Desktop: 4,
      Embed: 8,
      ReportServer: 16,
      ExportReportHost: 32,
      Mobile: 64,
      DashboardHost: 128,
    },
  },
  "powerbi.visuals": {
    FormattingPlaceholderType: { Card: "card", Group: "group", Slice: "slice" },
    FormattingPlaceholderSource: { Host: "host", Visual: "visual" },
    HostFormattingCardPlaceholderName: { Actions: "actions" },
    VisualFormattingSlicePlaceholderName: { DataVolume: "dataVolume", Responsive: "responsive" },
    FormattingComponent:
      named(`AlignmentGroup ColorPicker ConditionalFormattingControl DatePicker Dropdown
      DurationPicker EmptyControl ErrorRangeControl FieldPicker FlagsSelection FontControl FontPicker
      GradientBar ImageUpload Link ListEditor MarginPadding NumUpDown ReadOnlyText
      SeriesDialogLink ShapeMapSelector Slider TextArea TextInput ToggleSwitch`),
    ValidatorType: counted("Min Max Required"),
    AlignmentGroupMode: { Horizonal: "horizontalAlignment", Vertical: "verticalAlignment" },
    ListEditorItemUpdateType: named("New Removed DisplayNameUpdated"),
    SubSelectionOutlineRestrictionType: counted("Clamp Clip"),
    CustomSubSelectionStyleType: { ContextMenu: "contextmenu" },
    SubSelectionShortcutsKey: { Border: "border", Grid: "grid" },
    SubSelectionStylesType: counted("None Text NumericText Shape"),
    VisualShortcutType: {
      Reset: 0,
      Navigate: 1,
      Toggle: 2,
      Picker: 3,
      Sort: 4,
      ConditionalFormatting: 6,
      Divider: 7,
      SubMenu: 8,
      SetValue: 9,
    },
    VisualRoleKey: named("Rows Category Legend"),
    SubSelectableDirectEditStyle: counted("Outline Vertical HorizontalCentered HorizontalLeft"),
    SubSelectionOutlineType: counted("Group Rectangle Line Polygon Arc"),
    SubSelectionOutlineVisibility: counted("None Hover Active"),
  },
};

/** Those of one namespace, as TypeScript compiles them: a number also leads back to its name. */
export function enumerationsIn(namespace: keyof typeof ENUMERATIONS): Record<string, Members> {
  const compiled = (members: Members): Members => {
    const numbered = Object.entries(members).filter(([, value]) => typeof value === "number");
    return { ...members, ...Object.fromEntries(numbered.map(([name, value]) => [value, name])) };
  };
  const declared = Object.entries<Members>(ENUMERATIONS[namespace]);
  return Object.fromEntries(declared.map(([name, members]) => [name, compiled(members)]));
}
