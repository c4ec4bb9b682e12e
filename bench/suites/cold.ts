// The start that every reader waits for: each library cold, in a new process.
import type { Bench, Suite } from "../bench.ts";
import type { Chart } from "../frame/charts.ts";
import { readme } from "../libraries.ts";
import { inTurns } from "../race.ts";
import { faster } from "../rows.ts";
import { callIn } from "../sandbox.ts";
import type * as Frame from "./cold.frame.ts";

const ROUNDS = 9;

function raceCharts(measure: (library: string, chart: Chart) => Promise<number>) {
  return inTurns(ROUNDS, {
    ochre: () => measure("ochre", "ochre"),
    uPlot: () => measure("uplot", "uplot"),
    ECharts: () => measure("echarts", "echarts"),
    "Chart.js": () => measure("chartjs", "chartjs"),
  });
}

/** From the first frame's start to the last one's end. */
function drawPage(bench: Bench, chart: Chart): Promise<number> {
  const library = bench.library(chart);
  return bench.sandbox.inFrames("cold", 8, async (frames) => {
    const inEach = <T>(name: string, ...all: unknown[]) =>
      Promise.all(frames.map((frame) => callIn<T>(frame, name, ...all)));
    await inEach("drawOnMessage", library, chart);
    const spans = inEach<number[]>("whenDrawn");
    await frames[0]!.page().evaluate(() => {
      for (let index = 0; index < window.length; index++) window[index]!.postMessage("draw", "*");
    });
    const times = (await spans).flat();
    await inEach("checkDrawn");
    return Math.max(...times) - Math.min(...times);
  });
}

export default {
  async chart(bench) {
    const { firstChart } = bench.frame<typeof Frame>("cold");
    const { ochre, uPlot, ...others } = await raceCharts(firstChart);
    return [
      faster("Script load to a first chart of 50 bars", ochre, { uPlot }, 1),
      faster("The same, beside the larger libraries", ochre, others, 2),
    ];
  },

  async query(bench) {
    const { ochre, ...peers } = await raceCharts(bench.frame<typeof Frame>("cold").afterQuery);
    return faster("Data to first chart, 150 ms after the constructor", ochre, peers, 3);
  },

  async page(bench) {
    const { ochre, uPlot } = await inTurns(5, {
      ochre: () => drawPage(bench, "ochre"),
      uPlot: () => drawPage(bench, "uplot"),
    });
    return faster("A page of eight charts, each in its own frame", ochre, { uPlot }, 1);
  },

  async readme(bench) {
    const { firstScreen } = bench.frame<typeof Frame>("cold");
    const { ochre, ...peer } = await inTurns(ROUNDS, {
      ochre: () => firstScreen("ochre", "ochre", readme),
      "marked with DOMPurify": () => firstScreen("marked", "marked", readme),
    });
    return faster("Script load to the first screen of a 50 KB README", ochre, peer, 1);
  },
} satisfies Suite;
