// Imports run one way: no files, and no folders side by side, need each other.
import { readdirSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { filesUnder, readText } from "../../cli/files";
import { ochreRoot } from "../../cli/paths";

/**
 * `imports` are pairs of paths, each a list of names. Two paths are compared where they part, so a
 * module and its own children may use each other.
 */
function cyclesIn(imports) {
  const needs = new Map();
  for (const [from, to] of imports) {
    const fork = from.findIndex((name, at) => name !== to[at]);
    if (fork < 0 || fork >= to.length) continue;
    const [one, other] = [from, to].map((path) => path.slice(0, fork + 1).join("/"));
    needs.set(one, new Set(needs.get(one)).add(other));
  }
  return [...needs.keys()].filter((start) => {
    const reached = new Set(needs.get(start));
    for (const each of reached) needs.get(each)?.forEach((next) => reached.add(next));
    return reached.has(start);
  });
}

/** `a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`. */
function pathsIn(use) {
  const flat = use.replace(/([\w:]+)\{([^{}]*)\}/, (_, stem, names) =>
    names.replace(/(^|,)\s*(?=\w)/g, `$1${stem}`),
  );
  if (flat !== use) return pathsIn(flat);
  return use.split(",").map((path) => path.trim().split(" as ")[0].split("::"));
}

function rustImports() {
  const visuals = readdirSync(join(ochreRoot, "visuals")).map((name) => `visuals/${name}/src`);
  return ["src", ...visuals].flatMap((folder) =>
    importsOfCrate(join(ochreRoot, folder)).map((pair) => pair.map((path) => [folder, ...path])),
  );
}

function importsOfCrate(source) {
  const files = filesUnder(source).filter(
    (file) => file.endsWith(".rs") && !/tests|fixtures|facade/.test(relative(source, file)),
  );
  const modules = files.map((file) => {
    const name = relative(source, file)
      .replace(/(\b(mod|lib))?\.rs$/, "")
      .split(sep)
      .filter(Boolean);
    const code = readText(file)
      .split("mod tests {")[0]
      .replace(/\/\/.*/g, "");
    const absolute = ([first, ...rest]) =>
      ({ crate: rest, super: [...name.slice(0, -1), ...rest] })[first] ?? [...name, first, ...rest];
    const uses = [...code.matchAll(/\buse ([^;]+);/g)].flatMap(([, use]) => pathsIn(use));
    return { name, uses: uses.map(absolute) };
  });
  const usesOf = new Map(modules.map(({ name, uses }) => [name.join(), uses]));
  /** Follows re-exports to the module that declares the item. */
  const home = (path) => {
    if (usesOf.has(path.join())) return path;
    const [owner, item] = [path.slice(0, -1), path.at(-1)];
    const isFromChild = (use) => use.at(-1) === item && use.length > path.length;
    return home(usesOf.get(owner.join())?.find(isFromChild) ?? owner);
  };
  return modules.flatMap(({ name, uses }) => uses.map((use) => [name, home(use)]));
}

function scriptImports() {
  const nameOf = (file) => relative(ochreRoot, file).replace(/\.ts$/, "").split(sep);
  return ["bench", "cli", "shim", "testing", "www"]
    .flatMap((folder) => filesUnder(join(ochreRoot, folder)))
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      ts
        .preProcessFile(readText(file))
        .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
        .map(({ fileName }) => [nameOf(file), nameOf(resolve(dirname(file), fileName))]),
    );
}

test.each([
  ["Rust", rustImports],
  ["TypeScript", scriptImports],
])("the imports of the %s source run one way", (_, read) => {
  const imports = read();
  expect(cyclesIn(imports)).toEqual([]);
  expect(cyclesIn([...imports, ...imports.map(([from, to]) => [to, from])])).not.toEqual([]);
});
