import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { readJson, write } from "../files";
import { say } from "../report";
import { readWorkspace } from "./cargo";
import { checkBudget } from "./checks";
import { compile, isCompiled, type Job, ownCodeOf } from "./compile";
import { type Contents, generatedFiles, withWebAccess, writeAll } from "./contents";
import { type Capabilities, refreshCapabilities, refreshReference } from "./generated";
import type { Description } from "./glue";
import { inlineModule, type Part, partOf } from "./inline";
import { inflater } from "./inflater";
import { modulesOf, rehearsalOf } from "./declared";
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
  /** Told as each package is written. */
  onPacked?: () => void;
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

/** The visual's own job, and then one for each module. Packages share a module's folder. */
async function jobsFor(project: Project, recipe: Recipe, dev: boolean): Promise<[Job, ...Job[]]> {
  const workspace = await readWorkspace(recipe);
  const job = (name: string) => ({
    recipe,
    dev,
    workspace,
    folder: workFolder(project, name, dev),
  });
  const modules = await modulesOf(recipe, workspace);
  return [
    job(recipe.name),
    ...modules.map((module) => ({ ...job(join("modules", module.crate.name)), module })),
  ];
}

/** Whether a release build would have nothing to compile. */
export async function hasCurrentRelease(project: Project, recipe: Recipe): Promise<boolean> {
  const jobs = await jobsFor(project, recipe, false);
  return (await Promise.all(jobs.map(isCompiled))).every(Boolean);
}

async function pack(
  project: Project,
  jobs: [Job, ...Job[]],
  pending: Promise<Part>[],
  out: string,
): Promise<Packed> {
  const [job] = jobs;
  const { recipe } = job;
  const manifest = readManifest(recipe);
  const parts = (await Promise.all(pending)) as [Part, ...Part[]];
  const description = parts[0].description!;
  const capabilitiesFile = join(recipe.folder, manifest.capabilities);
  const wasStale = await refreshCapabilities(capabilitiesFile, description.objects);
  const capabilities = readJson(capabilitiesFile) as Capabilities;
  const styles = await compileStyles(join(recipe.folder, manifest.style), project.root);
  const imports = [styles, ...parts.flatMap((part) => part.styles ?? [])].flatMap(
    (each) => each.imports,
  );
  const notices = job.dev ? undefined : await noticesOf(jobs, imports);
  let contents: Contents = {
    manifest,
    capabilities,
    strings: stringResources(ownCodeOf(jobs), capabilities, description.strings),
    inline: inlineModule(await inflater(project), parts, rehearsalOf(job)),
    css: notices ? styles.css + asComment(notices) : styles.css,
    icon: readFileSync(join(recipe.folder, manifest.assets.icon)),
  };
  if (recipe.webAccess) contents = withWebAccess(contents);
  // With these in place, `pbiviz start` at the top level serves Ochre.
  if (project.isOchre && recipe.name === PRODUCTS[0].name)
    writeAll(project.root, generatedFiles(contents, "../shim/visual"));

  const bytes = await (job.dev ? packQuickly(contents) : packWithPbiviz(job, contents));
  if (!job.dev) checkBudget(job, bytes.length);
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

/** Node would end at a rejection that nothing is waiting for yet. */
function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}

/** Builds packages, skipping each stage whose inputs are unchanged. */
export async function build(
  project: Project,
  recipes: Recipe[],
  { dev, out, onPacked }: BuildOptions,
): Promise<Build> {
  // A mistake in a manifest should show before minutes of compiling.
  recipes.forEach(readManifest);
  const packing: Promise<Packed>[] = [];
  const parts = new Map<string, Promise<Part>>();
  try {
    for (const recipe of recipes) {
      const jobs = await jobsFor(project, recipe, dev);
      const pending = [];
      for (const job of jobs) {
        let part = parts.get(job.folder);
        if (!part) {
          await compile(job);
          // One wasm is optimised and packed while cargo compiles the next.
          parts.set(job.folder, (part = awaitedLater(partOf(job, project))));
        }
        pending.push(part);
      }
      packing.push(awaitedLater(pack(project, jobs, pending, out).finally(onPacked)));
    }
  } finally {
    await Promise.allSettled([...parts.values(), ...packing]);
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
