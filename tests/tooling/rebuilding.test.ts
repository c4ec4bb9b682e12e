import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { readJson, readText, unlessMade, write } from "../../cli/files";
import { refreshCapabilities, refreshReference } from "../../cli/package/generated";
import { watch } from "../../cli/watch";
import { scratchFolder } from "./support";

const scratch = scratchFolder();

test("a stage runs again only for new inputs, a lost output or after a failure", async () => {
  const output = join(scratch, "made");
  const make = vi.fn(async () => void write(output, "x"));
  await unlessMade(output, ["a", "b"], make);
  await unlessMade(output, ["a", "b"], make);
  expect(make).toHaveBeenCalledTimes(1);
  await unlessMade(output, ["ab"], make);
  expect(make).toHaveBeenCalledTimes(2);
  rmSync(output);
  await unlessMade(output, ["ab"], make);
  expect(make).toHaveBeenCalledTimes(3);
  await expect(unlessMade(output, ["c"], () => Promise.reject(new Error("no")))).rejects.toThrow();
  await unlessMade(output, ["ab"], make);
  expect(make).toHaveBeenCalledTimes(4);
});

test("capabilities keep `general`, lose undeclared objects, and are then left alone", async () => {
  const file = join(scratch, "capabilities.json");
  const general = { properties: { filter: { type: { filter: true } } } };
  write(file, JSON.stringify({ objects: { general, old: {} }, privileges: [] }));

  expect(await refreshCapabilities(file, { bars: { properties: {} } })).toBe(true);
  expect(readJson(file)).toEqual({
    objects: { general, bars: { properties: {} } },
    privileges: [],
  });
  expect(await refreshCapabilities(file, { bars: { properties: {} } })).toBe(false);
});

test("the reference gives limits and defaults, and a shared card once", async () => {
  const file = join(scratch, "settings.md");
  const size = {
    name: "size",
    label: "Size",
    description: "How wide.",
    kind: "number",
    default: 0,
    min: 0,
    max: 9,
    fx: true,
  };
  const description = { reference: [{ name: "bars", label: "Bars", settings: [size] }] };
  const packages = ["First", "Second"].map((title) => ({ title, description }));

  expect(await refreshReference(file, packages)).toBe(true);
  expect(
    readText(file).match(/`bars.size` *\| Size *\| How wide\. *\| number, 0 to 9 *\| `0` *\| yes/g),
  ).toHaveLength(1);
  expect(readText(file)).toContain("the same as in First: Bars.");
  expect(await refreshReference(file, packages)).toBe(false);
});

test("watching gives the packages whose sources were added to", async () => {
  const recipes = ["one", "two"].map((name) => ({
    name,
    folder: join(scratch, name),
    crate: join(scratch, name),
  }));
  const changes = watch(recipes);
  write(join(scratch, "one/dist/one.pbiviz"), "");
  write(join(scratch, "two/src/new/mod.rs"), "");
  expect(await changes()).toEqual([recipes[1]]);
});
