// One window of bars, all in view.
import type { Bench, Suite } from "../bench.ts";
import { OPTIONS } from "../options.ts";
import { best } from "../race.ts";
import { count, faster, type Row } from "../rows.ts";
import type * as Frame from "./bars.frame.ts";

async function race(bench: Bench, rows: number, target: number): Promise<Row> {
  const { draw } = bench.frame<typeof Frame>("bars");
  const peers = {
    ...(await best("ECharts", OPTIONS.echarts, (each) => draw("echarts", "echarts", rows, each))),
    ...(await best("Chart.js", OPTIONS.chartjs, (each) => draw("chartjs", "chartjs", rows, each))),
    uPlot: await draw("uplot", "uplot", rows),
  };
  const ochre = await draw("ochre", "ochre", rows);
  return faster(`${count(rows)} bars, all in view`, ochre, peers, target);
}

export default {
  many: (bench) => race(bench, 30_000, 20),
  few: (bench) => race(bench, 1000, 4),

  async line(bench) {
    const { draw } = bench.frame<typeof Frame>("bars");
    const line = { "uPlot as a line": await draw("uplot", "uplot", 30_000, "line") };
    const work = "30,000 bars, beside a line through the same values";
    return faster(work, await draw("ochre", "ochre", 30_000), line);
  },
} satisfies Suite;
