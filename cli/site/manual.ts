// The manual's pages: where each goes in the site, and the order in which they are listed.
import { join, posix, relative, sep } from "node:path";
import { filesUnder, readText } from "../files";
import { ochreRoot } from "../paths";

export interface Page {
  /** Its path in the repository, with forward slashes. */
  source: string;
  /** Its path in the site. */
  path: string;
  title: string;
  text: string;
}

export interface Chapter {
  title: string;
  pages: { title: string; path: string }[];
}

/** Where a file of the repository goes. Source code gets an ending that makes browsers show it. */
export function sitePath(source: string): string {
  if (/\.(png|jpe?g|gif|svg|webp)$/i.test(source)) return `manual/${source.replace(/^docs\//, "")}`;
  if (!source.endsWith(".md")) return `source/${source.replace(/(^|\/)\./g, "$1_")}.txt`;
  const page = source === "README.md" ? "index" : source.replace(/^docs\/|(\/README)?\.md$/g, "");
  return `manual/${page}.html`;
}

export function pageOf(source: string): Page {
  const text = readText(join(ochreRoot, source));
  const title = /^# (.*)/m.exec(text)?.[1]?.replaceAll("`", "") ?? posix.basename(source);
  return { source, path: sitePath(source), title, text };
}

export function manualPages(): Page[] {
  const docs = filesUnder(join(ochreRoot, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => relative(ochreRoot, file).replaceAll(sep, "/"));
  return ["README.md", "examples/README.md", ...docs].map(pageOf);
}

/** The README's table of pages is the table of contents. Any page that it leaves out comes last. */
export function chapters([readme, ...pages]: Page[]): Chapter[] {
  const found: Chapter[] = [{ title: "", pages: [{ title: "Overview", path: readme!.path }] }];
  const [, table = ""] = readme!.text.split(/^## Manual$/m);
  const rows = table.matchAll(/^\|([^|]*)\|\s*\[([^\]]+)\]\(([^)#]+\.md)\)/gm);
  for (const [, readers = "", title = "", source = ""] of rows) {
    if (readers.trim()) found.push({ title: `For ${readers.trim().toLowerCase()}`, pages: [] });
    found.at(-1)!.pages.push({ title, path: sitePath(source) });
  }
  const listed = new Set(found.flatMap(({ pages }) => pages.map(({ path }) => path)));
  const others = pages.filter(({ path }) => !listed.has(path));
  return others.length > 0 ? [...found, { title: "More", pages: others }] : found;
}
