// Markdown, once the code is warm.
import type { Bench, Suite } from "../bench.ts";
import { readme } from "../libraries.ts";
import { OPTIONS } from "../options.ts";
import { best, inTurns } from "../race.ts";
import { faster, grows, type Row } from "../rows.ts";
import type * as Frame from "./documents.frame.ts";

async function race(bench: Bench, work: string, length: number, target: number): Promise<Row> {
  const { show } = bench.frame<typeof Frame>("documents");
  const peer = await best(
    "marked with DOMPurify",
    OPTIONS.marked,
    async (option) => (await show("marked", "marked", readme, length, option)).firstScreen,
  );
  return faster(work, (await show("ochre", "ochre", readme, length)).firstScreen, peer, target);
}

export default {
  readme: (bench) => race(bench, "A 50 KB README to its first screen, warm", 50_000, 3),
  long: (bench) => race(bench, "A 1 MB document to its first screen", 1e6, 5),

  async tenfold(bench) {
    const { show } = bench.frame<typeof Frame>("documents");
    const whole = async (length: number) => (await show("ochre", "ochre", readme, length)).whole;
    const work = "Ten times the document, until all is in: 2 MB";
    return grows(work, await whole(2e6), await whole(200_000), "200 KB", 10);
  },

  async lines(bench) {
    const { showLines, resizeLines } = bench.frame<typeof Frame>("documents");
    const shown = await showLines("ochre", 50_000);
    const resized = (shape: Frame.Shape) => () => resizeLines("ochre", shape, 50_000);
    const resizes = await inTurns(3, {
      paragraphs: resized("paragraphs"),
      table: resized("table"),
      list: resized("list"),
    });
    return (["table", "list"] as const).flatMap((shape) => {
      const row = (work: string, { paragraphs, [shape]: own }: typeof shown) =>
        faster(`One ${shape} of 50,000 lines, ${work}`, own, { paragraphs }, 1);
      return [row("to its first screen", shown), row("resized", resizes)];
    });
  },
} satisfies Suite;
