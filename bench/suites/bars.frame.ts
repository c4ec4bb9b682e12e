import { type Chart, charts, checkDrawn } from "../frame/charts.ts";
import { bars, seriesView } from "../frame/data.ts";
import { rounds, time } from "../frame/timing.ts";
import { PackagedVisual } from "../frame/visual.ts";
import type { Library } from "../protocol.ts";

export async function draw(library: Library, chart: Chart, rows: number, option?: string) {
  const prepare = charts[chart](library, option);
  const result = await rounds(31, (round) => time(prepare(bars(rows, round))));
  checkDrawn();
  return result;
}

export function drawSeries(library: Library, series: number) {
  const visual = new PackagedVisual(library);
  const objects = { bars: { overflow: "fit", layout: "stacked" } };
  return rounds(9, (round) => {
    const view = seriesView(500, series, round, objects);
    return time(() => visual.show(view));
  });
}
