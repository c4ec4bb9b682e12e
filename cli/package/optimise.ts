// Makes a release's wasm smaller.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unlessMade } from "../files";
import { dependency } from "../paths";
import { run } from "../process";
import { Failure, say } from "../report";
import { boundWasm, type Job, LARGEST_WASM, nameOf } from "./compile";

async function optimise(job: Job): Promise<string> {
  const output = join(job.folder, "optimised.wasm");
  // Any further features that rustc was asked for, such as SIMD, are recorded in the module.
  const flags = [
    "-O",
    "--strip-debug",
    "--strip-producers",
    "--enable-bulk-memory",
    "--enable-nontrapping-float-to-int",
  ];
  const inputs = [
    readFileSync(boundWasm(job)),
    readFileSync(dependency("binaryen", "package.json")),
    ...flags,
  ];
  await unlessMade(output, inputs, async () => {
    say(`Optimising ${nameOf(job)} with wasm-opt`);
    await run(
      [
        process.execPath,
        dependency("binaryen", "bin/wasm-opt"),
        boundWasm(job),
        "-o",
        output,
        ...flags,
      ],
      {
        failure: new Failure(
          "wasm-opt failed.",
          "Its message is above. `--dev` builds without it.",
        ),
      },
    );
  });
  return output;
}

/** The module that goes into the package. */
export async function finalWasm(job: Job): Promise<Buffer<ArrayBuffer>> {
  const wasm = readFileSync(job.dev ? boundWasm(job) : await optimise(job));
  if (wasm.length <= LARGEST_WASM) return wasm;
  throw new Failure(
    `${nameOf(job)} has ${(wasm.length / 2 ** 20).toFixed(1)} MB of WebAssembly, and browsers start at most 8 MB synchronously.`,
    job.dev
      ? "Set `opt-level = 1` under [profile.dev] in Cargo.toml."
      : "Remove dependencies or embedded data.",
  );
}
