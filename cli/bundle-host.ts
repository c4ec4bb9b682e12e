// Bundles the local host in www into plain files.

import { build, type BuildOptions } from "esbuild";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ochreRoot } from "./paths";

export const www = join(ochreRoot, "www");

async function bundle(options: BuildOptions): Promise<Map<string, string>> {
  const { outputFiles } = await build({
    ...options,
    absWorkingDir: www,
    outdir: "bundled",
    bundle: true,
    write: false,
    tsconfigRaw: {},
  });
  return new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
}

/** The page's files by name. Each `import()` becomes a file that loads only when it is needed. */
export async function hostFiles(options: Pick<BuildOptions, "minify"> = {}) {
  const [sandbox] = (await bundle({ ...options, entryPoints: ["sandbox/main.ts"] })).values();
  const files = await bundle({
    ...options,
    entryPoints: { main: "main.ts", style: "style/index.css" },
    format: "esm",
    splitting: true,
    define: { SANDBOX_SCRIPT: JSON.stringify(sandbox) },
  });
  return files.set("index.html", readFileSync(join(www, "index.html"), "utf8"));
}
