// Polls, because file system events miss editors that save by renaming, and shared folders.
import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { filesUnder } from "./files";
import type { Recipe } from "./package/project";
import { ochreRoot } from "./paths";

const INTERVAL = 300;

const SOURCES = [
  "src",
  "style",
  "locales",
  "assets",
  "Cargo.toml",
  "pbiviz.json",
  "capabilities.json",
  "icon.png",
];

/** Changes whenever a file at or under one of the paths is added, removed or written. */
export function signatureOf(paths: string[]): string {
  const stat = (path: string) => statSync(path, { throwIfNoEntry: false });
  return paths
    .flatMap((path) => (stat(path)?.isDirectory() ? filesUnder(path) : [path]))
    .map((file) => `${file} ${stat(file)?.mtimeMs}`)
    .join("\n");
}

/**
 * Notes the recipes' sources as they are now. The result waits until some differ from when it last
 * looked, and gives their recipes.
 */
export function watch(recipes: Recipe[]): () => Promise<Recipe[]> {
  const paths = recipes.map(({ folder, crate }) => [
    join(ochreRoot, "shim"),
    join(ochreRoot, "visuals"),
    ...[...new Set([folder, crate, ochreRoot])].flatMap((base) =>
      SOURCES.map((name) => join(base, name)),
    ),
  ]);
  let last = paths.map(signatureOf);
  return async () => {
    for (;;) {
      await sleep(INTERVAL);
      const now = paths.map(signatureOf);
      const changed = recipes.filter((_, index) => now[index] !== last[index]);
      last = now;
      if (changed.length > 0) return changed;
    }
  };
}
