// What stops a package that would otherwise build.
import { Failure } from "../report";
import type { Job } from "./compile";
import type { Recipe } from "./project";

/** `pbiviz` lints only a visual's own source, so it misses what wasm-bindgen generates. */
export function checkScript({ name }: Recipe, script: string): void {
  const forbidden = /\b(inner|outer)HTML\b/.exec(script)?.[0];
  if (!forbidden) return;
  throw new Failure(
    `${name} uses ${forbidden}, which Microsoft's certification forbids.`,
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
