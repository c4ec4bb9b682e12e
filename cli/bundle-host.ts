// Bundles the local host in www into plain files.

import { build, type BuildOptions } from "esbuild";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ochreRoot } from "./paths";

export const www = join(ochreRoot, "www");

interface HostOptions {
  minify?: boolean;
  /** Receives the path of every file that goes into the bundle. */
  sources?: string[];
}

async function bundle({
  sources,
  ...options
}: BuildOptions & HostOptions): Promise<Map<string, string>> {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: www,
    outdir: "bundled",
    bundle: true,
    write: false,
    metafile: true,
    tsconfigRaw: {},
  });
  sources?.push(...Object.keys(metafile.inputs).map((path) => join(www, path)));
  return new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
}

/** The page's files by name. Each `import()` becomes a file that loads only when it is needed. */
export async function hostFiles(options: HostOptions = {}) {
  const [sandbox] = (await bundle({ ...options, entryPoints: ["sandbox/main.ts"] })).values();
  const [earlyClasses] = (
    await bundle({ ...options, entryPoints: ["sandbox/early-classes.ts"], minify: true })
  ).values();
  const files = await bundle({
    ...options,
    entryPoints: { main: "main.ts", style: "style/index.css" },
    format: "esm",
    splitting: true,
    define: {
      SANDBOX_SCRIPT: JSON.stringify(sandbox),
      EARLY_CLASSES_SCRIPT: JSON.stringify(earlyClasses),
    },
  });
  return files.set("index.html", readFileSync(join(www, "index.html"), "utf8"));
}
