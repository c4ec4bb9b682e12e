// Compresses what the shim inflates.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { unlessMade, write } from "../files";
import type { Job } from "./compile";
import { shuffled, unshuffled } from "./shuffle";

/** More of either takes several times as long, and saves a few bytes in a thousand. */
const ZOPFLI = { numiterations: 2, blocksplittingmax: 30 };

/** Zopfli writes ordinary deflate, 7% smaller than zlib's best, in some seconds for each megabyte. */
export async function deflate({ dev, folder }: Job, bytes: Buffer): Promise<Buffer> {
  if (dev) return deflateRawSync(unshuffled(bytes), { level: 1 });
  const output = join(folder, "deflated");
  const input = shuffled(bytes);
  await unlessMade(output, [input, JSON.stringify(ZOPFLI)], async () => {
    const { deflateAsync } = await import("@gfx/zopfli");
    write(output, await deflateAsync(input, ZOPFLI));
  });
  return readFileSync(output);
}
