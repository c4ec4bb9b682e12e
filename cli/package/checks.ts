// What stops a package that would otherwise build.
import { Failure } from "../report";
import { type Job, LARGEST_WASM, nameOf } from "./compile";

/** `pbiviz` lints only a visual's own source, so it misses what wasm-bindgen generates. */
export function checkScript(job: Job, script: string): void {
  const forbidden = /\b(inner|outer)HTML\b/.exec(script)?.[0];
  if (!forbidden) return;
  throw new Failure(
    `There is ${forbidden} in ${nameOf(job)}, which Microsoft's certification forbids.`,
    "Use `set_text_content` for text, or `Range::create_contextual_fragment` for sanitised HTML.",
  );
}

export function checkBudget({ recipe, workspace: { visual } }: Job, bytes: number): void {
  const budget = visual.metadata?.ochre?.["budget-kb"];
  if (budget === undefined || bytes <= budget * 1000) return;
  throw new Failure(
    `${recipe.name} is ${Math.ceil(bytes / 1000)} KB, and its budget is ${budget} KB.`,
    `Every reader downloads it. Remove code or data, or raise budget-kb in ${visual.manifest_path}.`,
  );
}

export function checkWasm(job: Job, wasm: Buffer): void {
  if (wasm.length <= LARGEST_WASM) return;
  throw new Failure(
    `There are ${(wasm.length / 2 ** 20).toFixed(1)} MB of WebAssembly in ${nameOf(job)}, and browsers start at most 8 MB synchronously.`,
    job.dev
      ? "Set `opt-level = 1` under [profile.dev] in Cargo.toml."
      : "Remove dependencies or embedded data.",
  );
}
