// A report with a section and a chart for each member.
import type { Suite } from "../bench.ts";
import { best, inTurns } from "../race.ts";
import { faster, grows } from "../rows.ts";
import type * as Frame from "./report.frame.ts";

const PEERS = "marked+echarts";
const NAME = "marked, DOMPurify and ECharts";

export default {
  async sections(bench) {
    const { cold, warm } = bench.frame<typeof Frame>("report");
    const { ochre, all, inView } = await inTurns(5, {
      ochre: () => cold("report", "ochre"),
      all: () => cold(PEERS, "all charts"),
      inView: () => cold(PEERS, "charts in view"),
    });
    const peer = await best(NAME, ["all charts", "charts in view"], (way) => warm(PEERS, way, 20));
    return [
      faster("Script load to the first screen of a report of 20 charts", ochre, { [NAME]: all }, 3),
      faster(
        "The same, where the peers too draw only the charts in view",
        ochre,
        { [NAME]: inView },
        3,
      ),
      faster("That report again with new data, warm", await warm("report", "ochre", 20), peer),
    ];
  },

  async tenfold(bench) {
    const { warm } = bench.frame<typeof Frame>("report");
    const [large, small] = [await warm("report", "ochre", 200), await warm("report", "ochre", 20)];
    return grows("Ten times the members: a report of 200 charts", large, small, "20", 10);
  },
} satisfies Suite;
