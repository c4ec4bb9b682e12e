// Who publishes the packages. Ochre's own all take that from the pbiviz.json at its top level.
import { existsSync } from "node:fs";
import { isAbsolute, join, relative } from "node:path";
import { readJson } from "../files";
import { ochreRoot } from "../paths";
import { warn } from "../report";

interface Published {
  visual?: { supportUrl?: string; gitHubUrl?: string };
  author?: { name?: string; email?: string };
}

const PLACEHOLDER = /(^|[@./])example\.(com|org|net)($|[/:])/i;
const TOP = join(ochreRoot, "pbiviz.json");

/** The manifest that names the publisher of the visual in this folder. */
function publisherFile(folder: string): string {
  const own = join(folder, "pbiviz.json");
  const path = relative(ochreRoot, folder);
  const isOchres = !path.startsWith("..") && !isAbsolute(path) && existsSync(TOP);
  return isOchres && (readJson(own) as Published | null)?.author === undefined ? TOP : own;
}

export function publisherOf(folder: string) {
  const { author, visual } = (readJson(publisherFile(folder)) ?? {}) as Published;
  return { author, supportUrl: visual?.supportUrl, gitHubUrl: visual?.gitHubUrl };
}

/** A folder's pbiviz.json, with the publisher filled in. */
export function manifestIn(folder: string): unknown {
  const own = readJson(join(folder, "pbiviz.json")) as Published | null;
  const { author, ...addresses } = publisherOf(folder);
  return { ...own, author, visual: { ...own?.visual, ...addresses } };
}

export function isPlaceholder(address = ""): boolean {
  return PLACEHOLDER.test(address);
}

/** Power BI shows these addresses to authors who need help, and AppSource wants real ones. */
export function warnOfPlaceholders(folder: string): void {
  const { author, supportUrl, gitHubUrl } = publisherOf(folder);
  const fields = {
    "author.email": author?.email,
    "visual.supportUrl": supportUrl,
    "visual.gitHubUrl": gitHubUrl,
  };
  const left = Object.entries(fields).filter(([, address]) => isPlaceholder(address));
  if (left.length === 0) return;
  warn(
    `The publisher's addresses are still at example.com. Before you share a package, set author.name, ${left.map(([name]) => name).join(" and ")} in ${relative(".", publisherFile(folder))}.`,
  );
}
