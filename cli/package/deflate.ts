// Compresses what the shim inflates.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { unlessMade, write } from "../files";
import type { Job } from "./compile";

/** The default of 15 takes several times as long, and saves a few bytes in a thousand. */
const ZOPFLI = { numiterations: 2 };

/** Zopfli writes ordinary deflate, 7% smaller than zlib's best, in some seconds for each megabyte. */
export async function deflate({ dev, folder }: Job, bytes: Buffer): Promise<Buffer> {
  if (dev) return deflateRawSync(bytes, { level: 1 });
  const output = join(folder, "deflated");
  await unlessMade(output, [bytes, JSON.stringify(ZOPFLI)], async () => {
    const { deflateAsync } = await import("@gfx/zopfli");
    write(output, await deflateAsync(bytes, ZOPFLI));
  });
  return readFileSync(output);
}
