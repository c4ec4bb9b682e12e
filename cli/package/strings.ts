// English comes from the source, and other languages from locales/LOCALE/*.json.
import { basename, dirname, join } from "node:path";
import { filesUnder, readJson, readText } from "../files";

export type Strings = Record<string, string>;

/** The Rust files that were compiled into a package, and the folders of their crates. */
export interface Code {
  files: string[];
  crates: string[];
}

const LITERAL = String.raw`(?:r#"[^]*?"#|r"[^"]*"|"(?:[^"\\]|\\[^])*")`;
const DECLARED_TEXT = new RegExp(
  String.raw`\bText::new\(\s*(${LITERAL})\s*,\s*(${LITERAL})\s*,?\s*\)`,
  "g",
);
const ESCAPES: Strings = { n: "\n", r: "\r", t: "\t", 0: "\0" };

function valueOf(literal: string): string {
  if (literal.startsWith("r")) return literal.replace(/^r#?"|"#?$/g, "");
  return literal
    .slice(1, -1)
    .replace(/\\(u\{[\da-f]+\}|x[\da-f]{2}|\n\s*|.)/gi, (_, escape: string) => {
      if (escape.startsWith("\n")) return "";
      if (escape.length > 1)
        return String.fromCodePoint(parseInt(escape.replace(/[ux{}]/g, ""), 16));
      return ESCAPES[escape] ?? escape;
    });
}

/** Each `Text::new("Key", "English")` in Rust source, outside comments and its test module. */
export function textsIn(source: string): [string, string][] {
  const code = source
    .replace(/^#\[cfg\(test\)\]\s*mod \w+ \{$[^]*?^\}/gm, "")
    .replace(/^\s*\/\/.*/gm, "");
  return [...code.matchAll(DECLARED_TEXT)].map(([, key = "", text = ""]) => [
    valueOf(key),
    valueOf(text),
  ]);
}

export function textsOfFiles(files: string[]): [string, string][] {
  return files.flatMap((file) => textsIn(readText(file)));
}

/** Each name or description in capabilities.json that has a key beside it. */
export function textsOfCapabilities(node: unknown): [string, string][] {
  if (typeof node !== "object" || node === null) return [];
  const fields = node as Record<string, unknown>;
  const own = ["displayName", "description"].flatMap((field): [string, string][] => {
    const [key, text] = [fields[`${field}Key`], fields[field]];
    return typeof key === "string" && typeof text === "string" ? [[key, text]] : [];
  });
  return [...own, ...Object.values(fields).flatMap(textsOfCapabilities)];
}

/** Translations by locale. A later crate's text replaces an earlier one's. */
export function translationsOf(crates: string[]): Record<string, Strings> {
  const locales: Record<string, Strings> = {};
  for (const file of crates.flatMap((crate) => filesUnder(join(crate, "locales")))) {
    if (file.endsWith(".json"))
      Object.assign((locales[basename(dirname(file))] ??= {}), readJson(file));
  }
  return locales;
}

/** A package's strings by locale. English stands in wherever a translation is missing. */
export function stringResources(
  { files, crates }: Code,
  capabilities: unknown,
  settings: Strings,
): Record<string, Strings> {
  const english = {
    ...Object.fromEntries([...textsOfFiles(files), ...textsOfCapabilities(capabilities)]),
    ...settings,
  };
  const locales = Object.entries<Strings>({ "en-US": {}, ...translationsOf(crates) });
  return Object.fromEntries(
    locales.map(([locale, translated]) => [
      locale,
      Object.fromEntries(
        Object.entries(english).map(([key, text]) => [key, translated[key] ?? text]),
      ),
    ]),
  );
}
