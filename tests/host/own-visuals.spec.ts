// Ochre's own packages, with two fields in every well that takes them, on a host that misleads.

import { readFileSync } from "node:fs";
import { Bindings } from "../../cli/check/bindings";
import { makeRows, ORDINARY } from "../../cli/check/rows";
import { stem } from "../../cli/files";
import { packageFiles } from "../../cli/serve";
import { readPackage } from "../../www/files/package.ts";
import { dist, expect, test } from "../support/host";

for (const file of packageFiles([dist]).filter((each) => !stem(each).endsWith("-web"))) {
  test(`${stem(file)} draws the same with columns out of order and wrong query names`, async ({
    report,
  }, info) => {
    const bindings = new Bindings(readPackage(file, readFileSync(file)).capabilities);
    await report.table("Sample", makeRows(bindings.columns, 0).get(ORDINARY));
    const [doubled] = bindings.doubled;
    const usual = Object.keys(bindings.usual).map((role) => [
      role,
      doubled[role] ?? bindings.usual[role],
    ]);
    const all = [Object.fromEntries(usual), ...bindings.doubled].filter((each) =>
      bindings.isAllowed(each),
    );
    for (const fields of all) {
      const pictures = [];
      for (const isOn of [false, true]) {
        await report.api.misbehave({ reorderColumns: isOn, wrongQueryName: isOn });
        const visual = await report.add(stem(file), { fields });
        pictures.push(await visual.element.screenshot({ path: info.outputPath(`${isOn}.png`) }));
        await report.api.removeVisual(visual.id);
      }
      expect(pictures[1].equals(pictures[0]), JSON.stringify(fields)).toBe(true);
    }
  });
}
