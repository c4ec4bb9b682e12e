import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { refuseOver } from "../www/files/size.ts";
import { Failure } from "./report";

/** A file's name without its folder and its extension. */
export function stem(file: string): string {
  return basename(file, extname(file));
}

/** Refuses a file that is missing, or has more bytes than the limit. */
export function checkFile(file: string, limit: number): void {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Failure(`There is no file “${file}”.`, "Check the path.");
  refuseOver(basename(file), stats.size, limit);
}

/** Reads text as it was typed, whatever mark and line ends a Windows editor has added. */
export function readText(file: string): string {
  return readFileSync(file, "utf8")
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
}

export function readJson(file: string): unknown {
  if (!existsSync(file)) throw new Failure(`${file} is missing.`, "Restore it and try again.");
  try {
    return JSON.parse(readText(file));
  } catch (error) {
    throw new Failure(`${file} is not valid JSON.`, (error as Error).message);
  }
}

/** Leaves an identical file alone, so that watchers stay quiet. Says whether it wrote. */
export function write(file: string, content: string | Uint8Array): boolean {
  const bytes = Buffer.from(content);
  if (existsSync(file) && readFileSync(file).equals(bytes)) return false;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, bytes);
  return true;
}

/** Every file under a folder, in a fixed order. A missing folder has none. */
export function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path) : [path];
    })
    .sort();
}

/** Runs `make` unless `output` was last made from the same inputs. */
export async function unlessMade(
  output: string,
  inputs: (string | Uint8Array)[],
  make: () => Promise<void>,
): Promise<void> {
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(input).update("\0");
  const digest = hash.digest("hex");
  const stamp = `${output}.inputs`;
  if (existsSync(output) && existsSync(stamp) && readText(stamp) === digest) return;
  write(stamp, "");
  await make();
  write(stamp, digest);
}
