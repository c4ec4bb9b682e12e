import ts from "typescript";
import { expect, test } from "vitest";
import { dependency } from "../../cli/paths";
import { enumerationsIn } from "../../www/sandbox/enumerations.ts";

test("the frame has every enumeration of the API's types, in both directions", () => {
  const types = dependency("powerbi-visuals-api", "index.d.ts");
  const program = ts.createProgram([types], { types: [], noLib: true });
  const declared = {};
  const visit = (node, path) => {
    if (ts.isModuleDeclaration(node)) path = [...path, node.name.text];
    if (ts.isEnumDeclaration(node)) {
      const members = ((declared[path.join(".")] ??= {})[node.name.text] = {});
      for (const member of node.members) {
        const value = program.getTypeChecker().getConstantValue(member);
        members[member.name.text] = value;
        if (typeof value === "number") members[value] = member.name.text;
      }
    }
    ts.forEachChild(node, (child) => visit(child, path));
  };
  for (const file of program.getSourceFiles()) visit(file, []);
  expect(declared.powerbi.VisualUpdateType).toMatchObject({ Data: 2, 2: "Data" });
  for (const [namespace, enumerations] of Object.entries(declared))
    expect(enumerationsIn(namespace), namespace).toEqual(enumerations);
});
