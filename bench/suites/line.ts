// The line example, which has only the public plot layer to be quick with.
import type { Suite } from "../bench.ts";
import { MOST_ROWS } from "../protocol.ts";
import { within } from "../rows.ts";
import type * as Frame from "./dates.frame.ts";

/** One frame at 60 Hz. */
const FRAME_MILLIS = 16;

export default {
  async gestures(bench) {
    const costs = await bench.frame<typeof Frame>("dates").interact("line", MOST_ROWS, false);
    return (["scroll", "zoom", "hover"] as const).map((kind) =>
      within(
        `A ${kind} frame of the line example at 1,048,576 rows`,
        costs[kind],
        FRAME_MILLIS,
        "ms",
      ),
    );
  },
} satisfies Suite;
