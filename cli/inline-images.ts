// Puts a document's local images into its text, as data addresses.

import { fromMarkdown } from "mdast-util-from-markdown";
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { unescape } from "node:querystring";

type Root = ReturnType<typeof fromMarkdown>;
type Node = Root | Root["children"][number];

const TYPES: Record<string, string> = {
  ".apng": "apng",
  ".avif": "avif",
  ".bmp": "bmp",
  ".gif": "gif",
  ".ico": "x-icon",
  ".jpeg": "jpeg",
  ".jpg": "jpeg",
  ".png": "png",
  ".svg": "svg+xml",
  ".webp": "webp",
};

/** The size that an Azure DevOps wiki writes after an image's address, as in `=500x`. */
const WIKI_SIZE = / =\d*x\d*(?=\))/g;
/** The end of an inline image: its address, and then any title. */
const DESTINATION =
  /(?<=\]\(\s*)(?:<[^<>\n]*>|[^\s<](?:(?!\]\()\S)*?)(?=(?:\s+["'(].*["')])?\s*\)$)/s;
/** In a block quote, each further line of a tag begins with a `>` that does not close it. */
const HTML_IMAGE =
  /<!--.*?-->|<(?:img|source)\b(?:"[^"]*"|'[^']*'|\n(?: *>)+(?= *\w+=)|[^'">])*>/gis;
const HTML_SOURCE = /(?<=\s)(src|srcset)(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;

export interface Inlined {
  text: string;
  /** Each file that went in, with the characters that it added. */
  images: Map<string, number>;
  /** Addresses that name no image file here. */
  missing: Set<string>;
  /** Addresses on the web, which are left as they are. */
  remote: Set<string>;
}

function* nodesOf(node: Node): Generator<Node> {
  yield node;
  if ("children" in node) for (const child of node.children) yield* nodesOf(child);
}

/** An address that begins with a slash starts at the top of the repository, as on GitHub. */
function repositoryOf(start: string): string {
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
  }
  return start;
}

/** Images in code and in comments stay as they are written, and so does all else. */
export function inlineImages(markdown: string, folder: string): Inlined {
  const found: Inlined = { text: "", images: new Map(), missing: new Set(), remote: new Set() };

  function dataAddress(address: string): string | undefined {
    if (/^data:|^$|\{\{/i.test(address)) return undefined;
    if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(address)) return void found.remote.add(address);
    const path = unescape(address.replace(/[?#].*/s, "")).replaceAll("\\", "/");
    const file = join(path.startsWith("/") ? repositoryOf(folder) : folder, path);
    const type = TYPES[extname(file).toLowerCase()];
    if (!type || !existsSync(file) || !statSync(file).isFile())
      return void found.missing.add(address);
    const base64 = readFileSync(file).toString("base64");
    found.images.set(file, (found.images.get(file) ?? 0) + base64.length);
    // GitHub's mark for an image that suits only one theme.
    const [theme = ""] = /#gh-(dark|light)-mode-only$/.exec(address) ?? [];
    return `data:image/${type};base64,${base64}${theme}`;
  }

  const inAttribute = (
    whole: string,
    name: string,
    equals: string,
    ...values: (string | undefined)[]
  ) => {
    const value = (values[0] ?? values[1] ?? values[2] ?? "").trim().replaceAll("&amp;", "&");
    // Ochre shows the first of the addresses in a set.
    const address = dataAddress(name.toLowerCase() === "src" ? value : value.split(/,?\s/)[0]!);
    return address ? `${name}${equals}"${address}"` : whole;
  };

  const masked = markdown.replace(WIKI_SIZE, (size) => " ".repeat(size.length));
  const nodes = [...nodesOf(fromMarkdown(masked))];
  const definitions = nodes.filter((node) => node.type === "definition");

  function rewritten(node: Node, start: number, end: number): string | undefined {
    const source = markdown.slice(start, end);
    if (node.type === "html") {
      return source.replace(HTML_IMAGE, (tag) =>
        tag.startsWith("<!") ? tag : tag.replace(HTML_SOURCE, inAttribute),
      );
    }
    if (node.type === "image") {
      const address = dataAddress(node.url);
      const place = address && DESTINATION.exec(masked.slice(start, end));
      return place
        ? source.slice(0, place.index) + address + source.slice(place.index + place[0].length)
        : undefined;
    }
    if (node.type !== "imageReference") return undefined;
    // The definition stays, since a link may use it too.
    const { url = "", title } =
      definitions.find(({ identifier }) => identifier === node.identifier) ?? {};
    const address = dataAddress(url);
    const label =
      node.referenceType === "shortcut" ? source : source.replace(/\[(?:\\.|[^[\]\\])*\]$/, "");
    return (
      address && `${label}(${address}${title ? ` "${title.replace(/["\\|]/g, "\\$&")}"` : ""})`
    );
  }

  let done = 0;
  for (const node of nodes) {
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    const text = rewritten(node, start, end);
    if (text === undefined) continue;
    found.text += markdown.slice(done, start) + text;
    done = end;
  }
  found.text += markdown.slice(done);
  return found;
}
