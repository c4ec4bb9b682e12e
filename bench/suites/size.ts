// What every reader of a report downloads.
import { readWorkspace } from "../../cli/package/cargo.ts";
import { currentProject } from "../../cli/package/project.ts";
import type { Suite } from "../bench.ts";
import { within } from "../rows.ts";

export default {
  async packages(bench) {
    const rows = [];
    for (const recipe of currentProject().recipes) {
      const budget = (await readWorkspace(recipe)).visual.metadata?.ochre?.["budget-kb"];
      if (budget === undefined) continue;
      const kilobytes = bench.packageBytes(recipe.name).length / 1000;
      rows.push(within(`The \`${recipe.name}\` package`, kilobytes, budget, "KB"));
    }
    return rows;
  },
} satisfies Suite;
