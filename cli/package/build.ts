import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { readJson, write } from "../files";
import { say } from "../report";
import { readWorkspace } from "./cargo";
import { compile, finalWasm, glueFile, isCompiled, type Job, ownCodeOf } from "./compile";
import { type Contents, generatedFiles, withWebAccess, writeAll } from "./contents";
import { type Capabilities, refreshCapabilities, refreshReference } from "./generated";
import { bindBody, describe, type Description, inlineModule } from "./glue";
import { asComment, noticesOf } from "./notices";
import { packQuickly } from "./pack-quickly";
import { packWithPbiviz } from "./pack-with-pbiviz";
import { PRODUCTS, type Project, readManifest, type Recipe } from "./project";
import { stringResources } from "./strings";
import { compileStyles } from "./styles";

export interface BuildOptions {
  dev: boolean;
  /** The folder that receives the packages. */
  out: string;
}

export interface Build {
  /** The packages, in the order of their recipes. */
  files: string[];
  /** Committed files that were out of date, and have been written again. */
  refreshed: string[];
}

interface Packed {
  name: string;
  file: string;
  title: string;
  description: Description;
  refreshed: string[];
}

export function workFolder({ root }: Project, name: string, dev: boolean): string {
  return join(root, ".tmp/ochre", dev ? "dev" : "release", name);
}

async function jobFor(project: Project, recipe: Recipe, dev: boolean): Promise<Job> {
  return {
    recipe,
    dev,
    workspace: await readWorkspace(recipe),
    folder: workFolder(project, recipe.name, dev),
  };
}

/** Whether a release build would have nothing to compile. */
export async function hasCurrentRelease(project: Project, recipe: Recipe): Promise<boolean> {
  return isCompiled(await jobFor(project, recipe, false));
}

async function pack(project: Project, job: Job, out: string): Promise<Packed> {
  const { recipe } = job;
  const manifest = readManifest(recipe);
  const wasm = await finalWasm(job);
  const body = await bindBody(glueFile(job));
  const description = describe(body, wasm);
  const capabilitiesFile = join(recipe.folder, manifest.capabilities);
  const wasStale = await refreshCapabilities(capabilitiesFile, description.objects);
  const capabilities = readJson(capabilitiesFile) as Capabilities;
  const styles = await compileStyles(join(recipe.folder, manifest.style), project.root);
  const notices = job.dev ? undefined : await noticesOf(job, styles.imports);
  let contents: Contents = {
    manifest,
    capabilities,
    strings: stringResources(ownCodeOf(job), capabilities, description.strings),
    inline: inlineModule(body, wasm),
    css: notices ? styles.css + asComment(notices) : styles.css,
    icon: readFileSync(join(recipe.folder, manifest.assets.icon)),
  };
  if (recipe.webAccess) contents = withWebAccess(contents);
  // With these in place, `pbiviz start` at the top level serves Ochre.
  if (project.isOchre && recipe.name === PRODUCTS[0].name)
    writeAll(project.root, generatedFiles(contents, "../shim/visual"));

  const bytes = await (job.dev ? packQuickly(contents) : packWithPbiviz(job, contents));
  const file = join(out, `${recipe.name}.pbiviz`);
  write(file, bytes);
  if (notices) write(join(out, `${recipe.name}.licences.txt`), notices);
  say(
    `${relative(".", file)}: ${Math.ceil(bytes.length / 1000)} KB${job.dev ? ", for development" : ""}`,
  );
  return {
    name: recipe.name,
    file,
    title: manifest.visual.displayName,
    description,
    refreshed: wasStale ? [capabilitiesFile] : [],
  };
}

/** Builds packages, skipping each stage whose inputs are unchanged. */
export async function build(
  project: Project,
  recipes: Recipe[],
  { dev, out }: BuildOptions,
): Promise<Build> {
  // A mistake in a manifest should show before minutes of compiling.
  recipes.forEach(readManifest);
  const packing: Promise<Packed>[] = [];
  try {
    for (const recipe of recipes) {
      const job = await jobFor(project, recipe, dev);
      await compile(job);
      // One package is optimised and packed while cargo compiles the next.
      const packed = pack(project, job, out);
      packed.catch(() => undefined);
      packing.push(packed);
    }
  } finally {
    await Promise.allSettled(packing);
  }
  const packages = await Promise.all(packing);

  const refreshed = packages.flatMap((each) => each.refreshed);
  const products = PRODUCTS.flatMap(({ name }) => packages.filter((each) => each.name === name));
  const reference = join(project.root, "docs/settings.md");
  if (products.length === PRODUCTS.length && (await refreshReference(reference, products)))
    refreshed.push(reference);
  for (const file of refreshed) say(`Updated ${relative(".", file)} from the settings in Rust`);
  return { files: packages.map(({ file }) => file), refreshed };
}
