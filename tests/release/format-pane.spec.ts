// What the packages give the format pane, against Microsoft's own types.

import { join } from "node:path";
import ts from "typescript";
import { write } from "../../cli/files";
import { dependency } from "../../cli/paths";
import { expect, test } from "../support/host";
import { addRows, FULL_BINDINGS, ODD_BINDINGS, rebind } from "./packages";

/** What the compiler says of these models as literals, where it also refuses unknown fields. */
function typeErrors(models, folder) {
  const file = join(folder, "models.ts");
  write(
    file,
    `const models: powerbi.visuals.FormattingModel[] = ${JSON.stringify(models, null, 1)};`,
  );
  const files = [file, dependency("powerbi-visuals-api", "index.d.ts")];
  const program = ts.createProgram(files, { noEmit: true, types: [], lib: ["lib.es2020.d.ts"] });
  return program
    .getSemanticDiagnostics(program.getSourceFile(file))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

test("every formatting model has the API's type, and says what each setting does", async ({
  report,
}, { outputDir }) => {
  await addRows(report, 3);
  const [models, undescribed] = [[], new Set()];
  for (const [name, fields] of Object.entries(FULL_BINDINGS)) {
    const visual = await report.add(name);
    for (const binding of [{}, fields, ...ODD_BINDINGS[name]]) {
      await rebind(visual, name, binding);
      const model = await visual.evaluate(() => sandbox.visual.getFormattingModel());
      models.push(model);
      for (const { slices } of model.cards.flatMap(({ groups }) => groups)) {
        // A slice for one member is numbered, and named after that member.
        const plain = slices.filter(({ uid, description }) => !description && !/-\d+$/.test(uid));
        plain.forEach(({ uid }) => undescribed.add(`${name}: ${uid}`));
      }
    }
    await report.api.removeVisual(visual.id);
  }
  expect([...new Set(typeErrors(models, outputDir))]).toEqual([]);
  expect([...undescribed]).toEqual([]);

  const misplaced = JSON.stringify(models).replace(
    '"options":{',
    '"options":{"placeholderText":"Auto",',
  );
  expect(typeErrors(JSON.parse(misplaced), outputDir)).not.toEqual([]);
});
