import { documentText, documentView } from "../frame/data.ts";
import { checkShown, documents, type Renderer } from "../frame/documents.ts";
import { nextFrame, rounds, time, warmMedian } from "../frame/timing.ts";
import { PackagedVisual, stage } from "../frame/visual.ts";
import type { Library } from "../protocol.ts";

export async function show(
  library: Library,
  renderer: Renderer,
  readme: string,
  length: number,
  option?: string,
) {
  const show = documents[renderer](library, option);
  const filling: number[] = [];
  const firstScreen = await rounds(length > 100_000 ? 5 : 21, async (round) => {
    const text = documentText(readme, length, round);
    const start = performance.now();
    const taken = await time(() => show(text));
    while (stage.querySelector("[aria-busy=true]")) await nextFrame();
    filling.push(performance.now() - start);
    return taken;
  });
  checkShown();
  return { firstScreen, whole: warmMedian(filling) };
}

/** The start of each kind of long text, and one of its lines. */
const SHAPES = {
  paragraphs: ["", (at: number) => `Order ${at} went to shop ${at % 97} in March.\n\n`],
  table: [
    "| Order | Shop | Month |\n|---|---|---|\n",
    (at: number) => `| Order ${at} | Shop ${at % 97} | In March |\n`,
  ],
  list: ["", (at: number) => `- Order ${at} went to shop ${at % 97} in March.\n`],
} as const;

export type Shape = keyof typeof SHAPES;

/** Times up to the next frame, since the browser lays out the sections near the screen only then. */
export async function showLines(library: Library, shape: Shape, count: number) {
  const visual = new PackagedVisual(library);
  const [start, line] = SHAPES[shape];
  const untilDrawn = (work: () => Promise<void>) => time(() => Promise.all([nextFrame(), work()]));
  const firstScreen = await rounds(3, (round) => {
    const text = start + Array.from({ length: count }, (_, at) => line(at + round)).join("");
    return untilDrawn(() => visual.show(documentView(text)));
  });
  while (stage.querySelector("[aria-busy=true]")) await nextFrame();
  const resize = await rounds(5, (round) => untilDrawn(() => visual.resize(500 + 20 * round)));
  return { firstScreen, resize };
}
