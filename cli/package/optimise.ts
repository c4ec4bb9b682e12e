// Makes a release's wasm smaller.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unlessMade, write } from "../files";
import { dependency } from "../paths";
import { run } from "../process";
import { Failure, say } from "../report";
import { boundWasm, type Job, nameOf } from "./compile";
import { neverCalled, withTraps } from "./never-called";

/** Wasm, and the body of the function that starts it. */
interface Bound {
  wasm: Buffer<ArrayBuffer>;
  body: string;
}

// Any further features that rustc was asked for, such as SIMD, are recorded in the module.
const FLAGS = [
  // Only packaging asks for the description, so readers need none of its code.
  "--remove-exports=describeSettings",
  // Higher levels take twice as long, for less than 1% once deflated.
  "-O1",
  // The first kilobyte is the far end of Rust's stack.
  "--low-memory-unused",
  // Puts the copies of a generic function side by side, where deflate can see that they are alike.
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
  "--enable-bulk-memory",
  "--enable-nontrapping-float-to-int",
];

async function wasmOpt(job: Job): Promise<Buffer<ArrayBuffer>> {
  const [input, output] = [boundWasm(job), join(job.folder, "optimised.wasm")];
  const inputs = [input, dependency("binaryen", "package.json")].map((file) => readFileSync(file));
  await unlessMade(output, [...inputs, ...FLAGS, ...neverCalled(job)], async () => {
    say(`Optimising ${nameOf(job)} with wasm-opt`);
    const hasTraps = neverCalled(job).length > 0;
    if (hasTraps) write(output, await withTraps(job, inputs[0]!));
    const tool = [process.execPath, dependency("binaryen", "bin/wasm-opt")];
    await run([...tool, hasTraps ? output : input, "-o", output, ...FLAGS], {
      failure: new Failure("wasm-opt failed.", "Its message is above. `--dev` builds without it."),
    });
  });
  return readFileSync(output);
}

/**
 * The name of each import ends in a hash, which does not compress and stands in the glue too. A
 * number takes its place, padded so that nothing in the wasm moves.
 */
function numberImports({ wasm, body }: Bound): Bound {
  const numbers = new Map<string, number>();
  const renamed = (text: string) =>
    text.replace(/__wbg_\w+?_[\da-f]{16}/g, (name) => {
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      return String(numbers.get(name)).padStart(name.length, "_");
    });
  return { body: renamed(body), wasm: Buffer.from(renamed(wasm.toString("latin1")), "latin1") };
}

export async function optimise(job: Job, body: string): Promise<Bound> {
  return numberImports({ wasm: await wasmOpt(job), body });
}
