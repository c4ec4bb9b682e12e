import binaryen from "binaryen";
import { expect, test } from "vitest";
import { withTraps } from "../../cli/package/never-called";

function wasm() {
  const module = binaryen.parseText(`(module
    (func $used::one (export "one") (result i32) (i32.const 1))
    (func $spare::two (export "two") (result i32) (i32.const 2)))`);
  binaryen.setDebugInfo(true);
  return module.emitBinary();
}

const job = (...starts) => ({
  recipe: { name: "tiles" },
  workspace: { visual: { metadata: { ochre: { "never-called": starts } } } },
});

test("a function that is never called becomes a trap, and the others stay", async () => {
  const { instance } = await WebAssembly.instantiate(await withTraps(job("spare::"), wasm()));
  expect(instance.exports.one()).toBe(1);
  expect(instance.exports.two).toThrow("unreachable");
});

test("a name that fits no function is refused", async () => {
  await expect(withTraps(job("gone::"), wasm())).rejects.toThrow(/tiles .* “gone::”/);
});
