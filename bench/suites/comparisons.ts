// Variance tiers and small multiples.
import type { Suite } from "../bench.ts";
import { best } from "../race.ts";
import { faster, grows } from "../rows.ts";
import type * as Frame from "./comparisons.frame.ts";

export default {
  async tiers(bench) {
    const { tiers } = bench.frame<typeof Frame>("comparisons");
    const [plain, compared] = [await tiers("ochre", false), await tiers("ochre", true)];
    return grows("30,000 bars with both tiers", compared, plain, "30,000 plain bars", 3);
  },

  async multiples(bench) {
    const { grid, gridInEcharts } = bench.frame<typeof Frame>("comparisons");
    const options = ["plain", "sampled", "large", "large and sampled"];
    const peers = await best("ECharts", options, (each) => gridInEcharts("echarts", each));
    return faster("24 panels of 365 bars", await grid("ochre"), peers, 8);
  },
} satisfies Suite;
