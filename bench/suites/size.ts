// What every reader of a report downloads.
import type { Suite } from "../bench.ts";
import { BUDGETS_KB } from "../budgets.ts";
import { within } from "../rows.ts";

export default {
  packages: (bench) =>
    Object.entries(BUDGETS_KB).map(([name, most]) =>
      within(`The \`${name}\` package`, bench.packageBytes(name).length / 1000, most, "KB"),
    ),
} satisfies Suite;
