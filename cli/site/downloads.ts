// The packages as the front page offers them.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Files } from "../package/contents";
import { PRODUCTS, readManifest, type Recipe } from "../package/project";
import { Failure } from "../report";

function built(folder: string, name: string): Buffer {
  if (existsSync(join(folder, name))) return readFileSync(join(folder, name));
  throw new Failure(
    `There is no ${name} in ${folder}.`,
    "The site offers release builds of every package. Run `npm run package`, or leave out --packages.",
  );
}

export function downloadOf(recipe: Recipe, folder: string) {
  const { visual, assets } = readManifest(recipe);
  const [file, licencesFile] = [`${recipe.name}.pbiviz`, `${recipe.name}.licences.txt`];
  const bytes = built(folder, file);
  return {
    ...visual,
    name: recipe.name,
    isExample: !PRODUCTS.includes(recipe),
    icon: readFileSync(join(recipe.folder, assets.icon)).toString("base64"),
    file,
    bytes,
    kilobytes: Math.ceil(bytes.length / 1000).toLocaleString("en"),
    checksum: createHash("sha256").update(bytes).digest("hex"),
    licencesFile,
    licences: built(folder, licencesFile),
  };
}

export type Download = ReturnType<typeof downloadOf>;

/** A static server names no encoding for plain text, so a mark has to. */
export function plainText(text: string | Buffer): string {
  return `\uFEFF${text.toString()}`;
}

export function downloadFiles(downloads: Download[]): Files {
  const files: Files = {
    "downloads/SHA256SUMS.txt": downloads
      .map((each) => `${each.checksum}  ${each.file}\n`)
      .join(""),
  };
  for (const { file, bytes, licencesFile, licences } of downloads) {
    files[`downloads/${file}`] = bytes;
    files[`downloads/${licencesFile}`] = plainText(licences);
  }
  return files;
}
