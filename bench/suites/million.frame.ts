import { charts, checkDrawn, FIT } from "../frame/charts.ts";
import { bars, barWindows } from "../frame/data.ts";
import { gestures, load } from "../frame/interaction.ts";
import { heapBytes, median, nextFrame, time } from "../frame/timing.ts";
import { PackagedVisual } from "../frame/visual.ts";
import { type Library, WINDOW_ROWS } from "../protocol.ts";

export async function loadWindows(library: Library, rows: number) {
  const visual = new PackagedVisual(library);
  const before = heapBytes();
  const times = [await load(visual, barWindows(rows, 0, FIT))];
  const heap = heapBytes() - before;
  const megabytes = { wasm: visual.wasmBytes / 2 ** 20, heap: heap / 2 ** 20 };
  for (const seed of [1, 2]) times.push(await load(visual, barWindows(rows, seed, FIT)));
  checkDrawn();
  return { time: median(times), megabytes };
}

/** uPlot drawing a line through all the rows so far, after each window. */
export async function lineInWindows(library: Library, rows: number) {
  const prepare = charts.uplot(library, "line");
  const times = [];
  for (const seed of [0, 1, 2]) {
    const { labels, values } = bars(rows, seed);
    let total = 0;
    for (let end = WINDOW_ROWS; end < rows + WINDOW_ROWS; end += WINDOW_ROWS) {
      const draw = prepare({ labels, values: values.slice(0, end) });
      await nextFrame();
      total += await time(draw);
    }
    times.push(total);
  }
  checkDrawn();
  return median(times);
}

/** ECharts drawing all the rows once, after a smaller chart has warmed it up. */
export async function barsAtOnce(library: Library, rows: number, option: string) {
  const prepare = charts.echarts(library, option);
  prepare(bars(WINDOW_ROWS, 0))();
  const draw = prepare(bars(rows, 1));
  await nextFrame();
  const result = await time(draw);
  checkDrawn();
  return result;
}

export async function interact(library: Library, rows: number, overflow: "fit" | "scroll") {
  const visual = new PackagedVisual(library);
  await load(visual, barWindows(rows, 0, { bars: { overflow } }));
  return gestures(visual);
}
