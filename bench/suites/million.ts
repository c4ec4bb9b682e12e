// The most rows that Power BI sends.
import type { Suite } from "../bench.ts";
import { OPTIONS } from "../options.ts";
import { MOST_ROWS } from "../protocol.ts";
import { best } from "../race.ts";
import { faster, grows, within } from "../rows.ts";
import type * as Frame from "./million.frame.ts";

export default {
  async load(bench) {
    const { loadWindows, lineInWindows, barsAtOnce } = bench.frame<typeof Frame>("million");
    // Without sampling, ECharts takes many times as long at this size.
    const sampled = OPTIONS.echarts.filter((option) => option.includes("sampled"));
    const peers = {
      "uPlot as a line": await lineInWindows("uplot", MOST_ROWS),
      ...(await best("ECharts, once", sampled, (each) => barsAtOnce("echarts", MOST_ROWS, each))),
    };
    const { time, megabytes } = await loadWindows("ochre", MOST_ROWS);
    const tenth = await loadWindows("ochre", Math.round(MOST_ROWS / 10));
    const heap = `JavaScript heap kept: ${Math.round(megabytes.heap)} MB`;
    return [
      faster("1,048,576 rows in 35 windows", time, peers, 4),
      within("Wasm memory at 1,048,576 rows", megabytes.wasm, 48, "MB", heap),
      grows("Ten times the rows, in windows: 1,048,576", time, tenth.time, "104,858", 10),
    ];
  },
} satisfies Suite;
