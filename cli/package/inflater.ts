// Builds the small wasm that unpacks all the rest.
import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesUnder, unlessMade } from "../files";
import { ochreRoot } from "../paths";
import { run } from "../process";
import { Failure } from "../report";
import { rust, WASM_TARGET } from "../setup/rust";
import type { Project } from "./project";

const FLAGS = [
  ...["--edition=2024", "--crate-type=cdylib", "--crate-name=inflate", `--target=${WASM_TARGET}`],
  ...["-Copt-level=2", "-Clto", "-Cpanic=abort", "-Cstrip=symbols"],
];

let built: Promise<Buffer> | undefined;

async function compile(output: string): Promise<Buffer> {
  const cwd = join(ochreRoot, "shim/inflate");
  mkdirSync(dirname(output), { recursive: true });
  const sources = filesUnder(cwd).map((file) => readFileSync(file));
  await unlessMade(output, [...sources, ...FLAGS], async () => {
    const failure = new Failure("The shim did not compile.", "Check that Rust is up to date.");
    await run(["rustc", "lib.rs", "-o", output, ...FLAGS], { cwd, env: await rust(), failure });
  });
  return readFileSync(output);
}

export function inflater({ root }: Project): Promise<Buffer> {
  return (built ??= compile(join(root, ".tmp/ochre/inflate.wasm")));
}
