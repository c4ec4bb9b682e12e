import { isBeforeApi21 } from "../capabilities.ts";
import { needsEarlyClasses } from "../early-class-names.ts";
import type { VisualPackage } from "../files/package.ts";

/**
 * Before API 2.1 a frame came with jQuery, Lodash and Power BI's own classes, and some packages use
 * them without a copy. The classes hold every locale's formats, so they load only if needed.
 */
export async function withEarlyLibraries(visual: VisualPackage): Promise<VisualPackage> {
  if (!isBeforeApi21(visual.apiVersion)) return visual;
  const texts = await Promise.all([
    import("jquery/dist/jquery.min.js", { with: { type: "text" } }),
    import("lodash/lodash.min.js", { with: { type: "text" } }),
    ...(needsEarlyClasses(visual.script) ? [import("./early-classes-text.ts")] : []),
  ]);
  return { ...visual, libraries: texts.map((text) => text.default) };
}
