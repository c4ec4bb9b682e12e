// Whether ten times the data costs more than ten times as much.
import type { Suite } from "../bench.ts";
import { grows } from "../rows.ts";
import type * as Frame from "./bars.frame.ts";

export default {
  async rows(bench) {
    const { draw } = bench.frame<typeof Frame>("bars");
    const [large, small] = [
      await draw("ochre", "ochre", 30_000),
      await draw("ochre", "ochre", 3000),
    ];
    return grows("Ten times the rows, in one window: 30,000", large, small, "3,000", 10);
  },

  async series(bench) {
    const { drawSeries } = bench.frame<typeof Frame>("bars");
    const [large, small] = [await drawSeries("ochre", 60), await drawSeries("ochre", 6)];
    return grows("Ten times the series: 60, over 500 categories", large, small, "6", 10);
  },
} satisfies Suite;
