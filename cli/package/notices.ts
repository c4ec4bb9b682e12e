// The licences of everything that is compiled or copied into a package.
import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { readJson, readText } from "../files";
import { folderOf, linkedCrates } from "./cargo";
import type { Job } from "./compile";

interface Component {
  name: string;
  version: string;
  license?: string | null;
  folder: string;
  /** Where the source is, which some licences require to be stated. */
  repository?: string | null;
  authors?: string[];
}

const STANDARD_LIBRARY = `Rust's standard library (MIT OR Apache-2.0), copyright The Rust Project Contributors,
is used under the MIT licence, whose terms are below.`;

function npmPackagesOf(files: string[]): Component[] {
  const folders = files.flatMap(
    (file) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [],
  );
  return [...new Set(folders)].map((folder) => {
    const { name, version, license } = readJson(join(folder, "package.json")) as Component;
    return { name, version, license, folder };
  });
}

/** Where a component offers MIT as one of several licences, that one is taken. */
function licenceOf({ folder, license, authors = [] }: Component): string {
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => entry.name)
    .sort();
  const named = (word: string) => (name: string) =>
    name.toUpperCase().split(/[-_.]/).includes(word);
  // Beside "(MIT OR Apache-2.0) AND …" the further licence applies too.
  const isTaken = license?.includes(" AND ")
    ? (name: string) => !named("APACHE")(name)
    : named("MIT");
  const mit = files.some(named("MIT")) && license?.includes(" OR ") ? files.filter(isTaken) : [];
  const texts = (mit.length > 0 ? mit : files).map((name) => readText(join(folder, name)).trim());
  const credit = authors.length > 0 ? ` Its authors are ${authors.join(", ")}.` : "";
  return texts.join("\n\n") || `It is published without a licence file.${credit}`;
}

/** `jobs` are the visual and its modules, and `styleImports` the files that their styles took in. */
export async function noticesOf(jobs: [Job, ...Job[]], styleImports: string[]): Promise<string> {
  const [job] = jobs;
  const linked = await Promise.all(
    jobs.map(({ module }) => linkedCrates(job.recipe, job.workspace, module?.crate)),
  );
  const crates = linked.flat().map((crate) => ({ ...crate, folder: folderOf(crate) }));
  // Ochre's crates share one licence, which lies beside the top-level one.
  const ochre = job.workspace.crates.find(({ name }) => name === "ochre");
  const top = ochre ? [{ ...ochre, folder: folderOf(ochre) }] : [];
  const isPartOfOchre = (folder: string) =>
    top.some((root) => /^(src|visuals[\\/].*)?$/.test(relative(root.folder, folder)));
  const others = [...crates, ...npmPackagesOf(styleImports)].filter(
    ({ folder }) => folder !== job.recipe.crate && !isPartOfOchre(folder),
  );
  const opening = `This visual contains the following software.\n\n${STANDARD_LIBRARY}`;
  return listOf(opening, [...top, ...others]);
}

/** The notices of the npm packages that these bundled files belong to. */
export function noticesOfBundle(opening: string, files: string[]): string {
  return listOf(opening, npmPackagesOf(files));
}

function listOf(opening: string, components: Component[]): string {
  const headings = new Map<string, Set<string>>();
  for (const component of components) {
    const { name, version, license, repository } = component;
    const text = licenceOf(component);
    const heading = `${name} ${version} (${license ?? "no licence stated"}) ${repository ?? ""}`;
    headings.set(text, (headings.get(text) ?? new Set<string>()).add(heading.trim()));
  }
  const sections = [...headings].map(([text, names]) => `${[...names].join("\n")}\n\n${text}`);
  return `${[opening, ...sections].join(`\n\n${"-".repeat(72)}\n`)}\n`;
}

/** Power BI keeps only a package's script and styles, so the notices travel as a CSS comment. */
export function asComment(notices: string): string {
  return `/*!\n${notices.replaceAll("*/", "* /").replaceAll("</", "< /")}*/\n`;
}
