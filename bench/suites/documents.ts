// Markdown, once the code is warm.
import type { Bench, Suite } from "../bench.ts";
import { readme } from "../libraries.ts";
import { OPTIONS } from "../options.ts";
import { best } from "../race.ts";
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
    const { showLines } = bench.frame<typeof Frame>("documents");
    const plain = await showLines("ochre", "paragraphs", 50_000);
    const rows: Row[] = [];
    for (const shape of ["table", "list"] as const) {
      const { firstScreen, resize } = await showLines("ochre", shape, 50_000);
      const work = `One ${shape} of 50,000 lines`;
      rows.push(
        faster(`${work}, to its first screen`, firstScreen, { paragraphs: plain.firstScreen }, 1),
        faster(`${work}, resized`, resize, { paragraphs: plain.resize }, 1),
      );
    }
    return rows;
  },
} satisfies Suite;
