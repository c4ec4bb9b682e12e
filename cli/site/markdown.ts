// Renders the manual as GitHub does, with its links made relative to the site.
import { slug } from "github-slugger";
import highlighter from "highlight.js/lib/common";
import markdownIt from "markdown-it";
import anchors from "markdown-it-anchor";
import alerts from "markdown-it-github-alerts";
import { existsSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { ochreRoot } from "../paths";
import { warn } from "../report";
import { sitePath } from "./manual";

/** What stands for a folder, which a static server cannot list. */
const FOLDER_PAGES = ["README.md", "src/lib.rs", "mod.rs"];

function fileAt(path: string): string | undefined {
  const isFile = (each: string) =>
    existsSync(join(ochreRoot, each)) && statSync(join(ochreRoot, each)).isFile();
  if (path.startsWith("..")) return undefined;
  return [path, ...FOLDER_PAGES.map((page) => posix.join(path, page))].find(isFile);
}

/** Each file of the repository that a page points to is added to `linked`. */
export function markdownRenderer(linked: Set<string>) {
  function inSite(address: string, source: string): string {
    if (/^([a-z][a-z\d+.-]*:|#)/i.test(address)) return address;
    const [path = "", fragment] = address.split("#");
    const file = fileAt(posix.join(posix.dirname(source), decodeURI(path)));
    if (!file) {
      warn(`${source} links to ${address}, which is no file of the repository.`);
      return address;
    }
    linked.add(file);
    const target = encodeURI(posix.relative(posix.dirname(sitePath(source)), sitePath(file)));
    return fragment && file.endsWith(".md") ? `${target}#${fragment}` : target;
  }

  const renderer = markdownIt({
    html: true,
    highlight: (code, language) =>
      highlighter.getLanguage(language) ? highlighter.highlight(code, { language }).value : "",
  })
    .use(alerts as (renderer: unknown) => void)
    .use(anchors, {
      slugify: slug,
      permalink: anchors.permalink.headerLink({ safariReaderFix: true }),
    });

  renderer.core.ruler.push("site", ({ tokens, env }) => {
    const { source } = env as { source: string };
    for (const token of tokens.flatMap((each) => [each, ...(each.children ?? [])])) {
      // What scrolls sideways has to be reachable by keyboard.
      if (token.type === "table_open" || token.type === "fence") token.attrSet("tabindex", "0");
      for (const name of ["href", "src"]) {
        const address = token.attrGet(name);
        if (address) token.attrSet(name, inSite(String(address), source));
      }
    }
  });
  return renderer;
}
