// A reader in a long slicer.
import type { Suite } from "../bench.ts";
import { grows } from "../rows.ts";
import type * as Frame from "./slicer.frame.ts";

export default {
  async frames(bench) {
    const { slice } = bench.frame<typeof Frame>("slicer");
    const [large, small] = [await slice("slicer", 30_000), await slice("slicer", 300)];
    return [
      grows("Slicer: a tick at 30,000 nodes", large.tick, small.tick, "300", 2),
      grows("Slicer: a scroll frame at 30,000 nodes", large.scroll, small.scroll, "300", 2),
    ];
  },
} satisfies Suite;
