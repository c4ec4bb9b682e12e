import { isBeforeApi21 } from "../capabilities.ts";
import type { VisualPackage } from "../files/package.ts";

/** Before API 2.1 a frame came with jQuery and Lodash, and some packages use them without a copy. */
export async function withEarlyLibraries(visual: VisualPackage): Promise<VisualPackage> {
  if (!isBeforeApi21(visual.apiVersion)) return visual;
  const texts = await Promise.all([
    import("jquery/dist/jquery.min.js", { with: { type: "text" } }),
    import("lodash/lodash.min.js", { with: { type: "text" } }),
  ]);
  return { ...visual, libraries: texts.map((text) => text.default) };
}
