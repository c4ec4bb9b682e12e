// Loading a chart window by window, and what a reader then does with it.
import { VIEWPORT } from "../protocol.ts";
import { frames, nextFrame, time } from "./timing.ts";
import { type PackagedVisual, stage } from "./visual.ts";

const SEGMENT = 2;

/** All the time spent in the visual, with each window rastered before the next is sent. */
export async function load(visual: PackagedVisual, windows: Iterable<object>): Promise<number> {
  let total = 0;
  let operation = 0;
  for (const view of windows) {
    await nextFrame();
    total += await time(() => visual.show(view, operation));
    operation = SEGMENT;
  }
  return total;
}

/** The cost of one frame of each gesture, on a chart that is loaded. */
export async function gestures(visual: PackagedVisual) {
  const canvas = stage.querySelector("canvas")!;
  const at = (index: number) => ({
    bubbles: true,
    cancelable: true,
    clientX: 100 + ((index * 37) % 800),
    clientY: VIEWPORT.height * 0.68,
  });
  const wheel = (index: number, deltaY: number, ctrlKey: boolean) => {
    const ignored = canvas.dispatchEvent(
      new WheelEvent("wheel", { ...at(index), deltaY, ctrlKey }),
    );
    if (ignored) throw new Error("The chart ignored the wheel.");
  };
  const hover = await frames((index) =>
    canvas.dispatchEvent(new PointerEvent("pointermove", at(index))),
  );
  if (visual.tooltips === 0) throw new Error("Hovering showed no tooltip.");
  canvas.parentElement!.dispatchEvent(new PointerEvent("pointerleave"));
  const resize = await frames((index) => visual.resize(VIEWPORT.width - index));
  // Four steps in and three back out, so that no view comes twice.
  const zoom = await frames((index) => wheel(index, index % 7 < 4 ? -20 : 20, true));
  const scroll = await frames((index) => wheel(index, index % 7 < 4 ? 30 : -30, false));
  return { scroll, zoom, hover, resize };
}
