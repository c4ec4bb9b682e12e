import { FIT } from "../frame/charts.ts";
import { bars, barView } from "../frame/data.ts";
import { heapBytes, nextFrame, time } from "../frame/timing.ts";
import { PackagedVisual } from "../frame/visual.ts";
import type { Library } from "../protocol.ts";

let visual: PackagedVisual | undefined;
let seed = 0;

/** Sends `count` further updates to one visual, and returns the bytes then in use. */
export async function keepUpdating(library: Library, count: number) {
  const updated = (visual ??= new PackagedVisual(library));
  for (const end = seed + count; seed < end; seed++) {
    await time(() => updated.show(barView(bars(30_000, seed), FIT)));
    if (seed % 20 === 0) await nextFrame();
  }
  return { heap: heapBytes(), wasm: updated.wasmBytes };
}
