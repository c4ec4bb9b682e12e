import { documentText } from "../frame/data.ts";
import { checkShown, documents, type Renderer } from "../frame/documents.ts";
import { nextFrame, rounds, time, warmMedian } from "../frame/timing.ts";
import { stage } from "../frame/visual.ts";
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
