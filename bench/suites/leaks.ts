// Whether a visual that is left open grows.
import type { Frame } from "playwright-core";
import type { Suite } from "../bench.ts";
import { count } from "../rows.ts";
import { callIn } from "../sandbox.ts";

/** The JavaScript heap also holds code, which the browser goes on optimising. */
const HEAP_NOISE = 0.01;

/** The nodes and listeners that are alive in the frame's process, attached or not. */
async function countDom(frame: Frame): Promise<{ nodes: number; listeners: number }> {
  const context = frame.page().context();
  // Only a frame with a process of its own has a session of its own.
  const session = await context
    .newCDPSession(frame)
    .catch(() => context.newCDPSession(frame.page()));
  await session.send("HeapProfiler.collectGarbage");
  const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
  return { nodes, listeners: jsEventListeners };
}

export default {
  async updates(bench) {
    const library = bench.library("ochre");
    const [before, after] = await bench.sandbox.inFrames("leaks", 1, async ([frame]) => {
      const use = async (updates: number) => ({
        ...(await callIn<{ heap: number; wasm: number }>(frame!, "keepUpdating", library, updates)),
        ...(await countDom(frame!)),
      });
      return [await use(200), await use(1000)] as const;
    });
    const grown = (name: keyof typeof before) => after[name] - before[name];
    const signed = (name: keyof typeof before) =>
      grown(name).toLocaleString("en-US", { signDisplay: "always" });
    const kilobytes = ({ heap }: typeof before) => `${count(Math.round(heap / 1024))} KB`;
    return {
      work: "1,000 further updates of 30,000 bars",
      ochre: `wasm ${signed("wasm")} bytes, nodes ${signed("nodes")}, listeners ${signed("listeners")}`,
      against: `JavaScript heap: ${kilobytes(before)}, then ${kilobytes(after)}`,
      result: "",
      target: "no growth",
      holds:
        [grown("wasm"), grown("nodes"), grown("listeners")].every((by) => by <= 0) &&
        grown("heap") <= before.heap * HEAP_NOISE,
    };
  },
} satisfies Suite;
