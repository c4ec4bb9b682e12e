import type UPlot from "uplot";
import { checkDrawn, COLOUR, peers } from "../frame/charts.ts";
import { bars, barWindows } from "../frame/data.ts";
import { gestures, load } from "../frame/interaction.ts";
import { median, nextFrame, time } from "../frame/timing.ts";
import { addStyle, PackagedVisual, runScript, stage } from "../frame/visual.ts";
import { type Library, VIEWPORT, WINDOW_ROWS } from "../protocol.ts";

const SHOWN = { show: true };
const DRESSED = {
  dataLabels: SHOWN,
  averageLine: SHOWN,
  medianLine: SHOWN,
  minimumLine: SHOWN,
  maximumLine: SHOWN,
  trendLine: SHOWN,
};

/** One row a minute, so that a million rows take two years and cross daylight saving. */
const instant = (row: number, seed: number): number => Date.UTC(2020 + seed, 0, 1) + row * 60_000;

/** The usual windows, with `Date` objects for their labels. */
function* datedWindows(rows: number, seed: number, objects: object) {
  for (const view of barWindows(rows, seed, objects)) {
    const { identity, source } = view.categorical.categories[0]!;
    const field = { ...source, type: { dateTime: true }, format: "G" };
    const values = identity.map(({ identityIndex }) => new Date(instant(identityIndex, seed)));
    yield {
      metadata: { ...view.metadata, columns: [field, ...view.metadata.columns.slice(1)] },
      categorical: { ...view.categorical, categories: [{ source: field, values, identity }] },
    };
  }
}

export async function loadBars(library: Library, rows: number) {
  const visual = new PackagedVisual(library);
  const times = [await load(visual, datedWindows(rows, 0, {}))];
  const megabytes = visual.wasmBytes / 2 ** 20;
  for (const seed of [1, 2]) times.push(await load(visual, datedWindows(rows, seed, {})));
  checkDrawn();
  return { time: median(times), megabytes };
}

/** uPlot after each window. Its dates are turned into numbers before the clock starts. */
export async function loadLine(library: Library, rows: number, isTime: boolean) {
  addStyle(library);
  runScript(library);
  const options: UPlot.Options = {
    ...VIEWPORT,
    ms: 1,
    legend: { show: false },
    scales: { x: { time: isTime } },
    axes: [{ space: 110, grid: { show: false } }, {}],
    series: [{}, { stroke: COLOUR, points: { show: false } }],
  };
  const chart = new peers.uPlot(options, [[], []], stage);
  const times = [];
  for (const seed of [0, 1, 2]) {
    const { values } = bars(rows, seed);
    const instants = values.map((_, row) => instant(row, seed));
    let total = 0;
    for (let end = WINDOW_ROWS; end < rows + WINDOW_ROWS; end += WINDOW_ROWS) {
      const data: UPlot.AlignedData = [instants.slice(0, end), values.slice(0, end)];
      await nextFrame();
      total += await time(() => chart.setData(data));
    }
    times.push(total);
  }
  checkDrawn();
  return median(times);
}

/**
 * What any chart must do for each window: copy its dates and values, write the count, and put a picture and a few
 * labels on a canvas. The picture is ready made, so this works nothing out.
 */
export async function loadBare(_: Library, rows: number) {
  const picture = new ImageData(VIEWPORT.width, VIEWPORT.height - 24);
  picture.data.fill(255);
  const size = { width: picture.width, height: picture.height };
  const context = stage
    .appendChild(Object.assign(document.createElement("canvas"), size))
    .getContext("2d")!;
  const count = stage.appendChild(document.createElement("div")).appendChild(new Text());
  const [instants, numbers] = [
    new Float64Array(rows + WINDOW_ROWS),
    new Float64Array(rows + WINDOW_ROWS),
  ];
  const times = [];
  for (const seed of [0, 1, 2]) {
    // A chart keeps its windows, which the garbage collector then goes over.
    const kept = [];
    let [total, row] = [0, 0];
    for (const view of datedWindows(rows, seed, {})) {
      kept.push(view);
      const [dates, values] = [
        view.categorical.categories[0]!.values,
        view.categorical.values[0]!.values,
      ];
      await nextFrame();
      total += await time(() => {
        for (let at = 0; at < dates.length; at++, row++) {
          instants[row] = dates[at]!.getTime();
          numbers[row] = values[at]!;
        }
        count.data = `Loading… ${row} rows so far`;
        context.putImageData(picture, 0, 0);
        for (let label = 0; label < 14; label++)
          context.fillText(`${row % (label + 20)}`, label * 70, 500);
      });
    }
    times.push(total);
  }
  return median(times);
}

export async function interact(library: Library, rows: number, isDressed: boolean) {
  const visual = new PackagedVisual(library);
  await load(visual, datedWindows(rows, 0, isDressed ? DRESSED : {}));
  if (isDressed) {
    const at = { bubbles: true, clientX: VIEWPORT.width / 2, clientY: VIEWPORT.height * 0.8 };
    for (const type of ["pointerdown", "pointerup"]) {
      stage.querySelector("canvas")!.dispatchEvent(new PointerEvent(type, { ...at, pointerId: 1 }));
    }
    if (visual.selected.length === 0) throw new Error("The click selected nothing.");
  }
  return gestures(visual);
}
