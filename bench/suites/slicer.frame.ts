import { treeView } from "../frame/data.ts";
import { frames, nextFrame } from "../frame/timing.ts";
import { PackagedVisual, stage } from "../frame/visual.ts";
import type { Library } from "../protocol.ts";

export async function slice(library: Library, nodes: number) {
  const visual = new PackagedVisual(library);
  const view = treeView(nodes);
  await visual.show(view);
  await nextFrame();
  const rows = () => stage.querySelectorAll<HTMLElement>("[role=treeitem]");
  const tick = await frames((index) => {
    visual.applied = undefined;
    rows()[(index * 7) % 12]!.click();
    if (!visual.applied) throw new Error("The tick applied no filter.");
    // The slicer's own filter does not change its query, so the same rows come back with it.
    return visual.show({ ...view }, 0, visual.applied);
  });
  const scroller = [...stage.querySelectorAll("*")].find(
    (element) =>
      element.scrollHeight > element.clientHeight && getComputedStyle(element).overflowY === "auto",
  )!;
  // The first leaf, since its parents stay pinned.
  const top = rows()[2]!.textContent;
  const scroll = await frames((index) => {
    scroller.scrollTop = index * 50;
    scroller.dispatchEvent(new Event("scroll"));
  });
  if (
    [...rows()].some(
      (row) =>
        row.textContent === top && row.checkVisibility() && row.getBoundingClientRect().bottom > 0,
    )
  ) {
    throw new Error("The slicer did not scroll.");
  }
  return { tick, scroll };
}
