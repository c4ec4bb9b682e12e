// What cargo knows about a visual's crate and its dependencies.
import { join, relative } from "node:path";
import { run } from "../process";
import { Failure } from "../report";
import { rust, WASM_TARGET } from "../setup/rust";
import type { Recipe } from "./project";

export interface Crate {
  name: string;
  version: string;
  license: string | null;
  repository: string | null;
  authors: string[];
  manifest_path: string;
  /** Null for a crate that comes from a folder. */
  source: string | null;
  targets: { name: string; crate_types: string[] }[];
}

export interface Workspace {
  crates: Crate[];
  lockFile: string;
  targetFolder: string;
  /** The name of the visual's library, and so of its .wasm file. */
  library: string;
  bindgenVersion: string;
}

export function featureFlags({ features }: Recipe): string[] {
  return features.length > 0 ? ["--features", features.join(",")] : [];
}

export async function readWorkspace(recipe: Recipe): Promise<Workspace> {
  const manifest = join(recipe.crate, "Cargo.toml");
  const { stdout } = await run(
    [
      "cargo",
      "metadata",
      "--format-version=1",
      "--filter-platform",
      WASM_TARGET,
      ...featureFlags(recipe),
    ],
    {
      cwd: recipe.crate,
      env: await rust(),
      quiet: true,
      failure: new Failure(
        `Cargo could not read ${manifest} or fetch its dependencies.`,
        "Its message is above. If node_modules/ochre is missing, run `npm install`.",
      ),
    },
  );
  const metadata = JSON.parse(stdout) as {
    packages: Crate[];
    workspace_root: string;
    target_directory: string;
  };
  const crates = metadata.packages;
  const ochre = crates.find(({ name }) => name === "ochre");
  const bindgen = crates.find(({ name }) => name === "wasm-bindgen");
  if (!ochre || !bindgen) {
    throw new Failure(
      `${manifest} does not depend on the ochre crate.`,
      'Add `ochre = { path = "node_modules/ochre" }` under [dependencies].',
    );
  }
  const library = crates
    .find((crate) => relative(crate.manifest_path, manifest) === "")
    ?.targets.find((target) => target.crate_types.some((type) => type.endsWith("lib")));
  if (!library) {
    throw new Failure(`${manifest} builds no library.`, "Put the visual in src/lib.rs.");
  }
  return {
    crates,
    lockFile: join(metadata.workspace_root, "Cargo.lock"),
    targetFolder: metadata.target_directory,
    library: library.name.replaceAll("-", "_"),
    bindgenVersion: bindgen.version,
  };
}
