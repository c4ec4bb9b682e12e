// What one frame of a gesture costs at the most rows, beside its cost at few.
import type { Suite } from "../bench.ts";
import { MOST_ROWS } from "../protocol.ts";
import { grows } from "../rows.ts";
import type * as Frame from "./million.frame.ts";

export default {
  async gestures(bench) {
    const { interact } = bench.frame<typeof Frame>("million");
    const rows = [];
    for (const overflow of ["scroll", "fit"] as const) {
      const large = await interact("ochre", MOST_ROWS, overflow);
      const small = await interact("ochre", 1000, overflow);
      for (const kind of ["scroll", "zoom", "hover", "resize"] as const) {
        const work = `A ${kind} frame at 1,048,576 rows, \`${overflow}\``;
        rows.push(grows(work, large[kind], small[kind], "1,000", 2));
      }
    }
    return rows;
  },
} satisfies Suite;
