import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readPackage } from "../../www/files/package.ts";
import { probePackage } from "../support/probe";

test.each(
  [
    [probePackage({}).subarray(0, 200), /is damaged, or is not a zip/],
    [zipSync({ "notes.txt": strToU8("hello") }), /holds no visual/],
    [probePackage({ dataViewMappings: [{ scriptResult: {} }] }), /R or Python visual/],
    [
      zipSync({ "resources/Chart.js": strToU8("var Chart;") }),
      /before API 1\.0.*Use a later version/,
    ],
    [probePackage({ dataRoles: 5 }), /are not lists/],
    [new Uint8Array(51 * 2 ** 20), /the limit is 50 MB/],
  ].map(([bytes, cause]) => ({ bytes, cause })),
)("a bad package is refused: $cause", ({ bytes, cause }) => {
  expect(() => readPackage("visual.pbiviz", bytes)).toThrow(cause);
});
