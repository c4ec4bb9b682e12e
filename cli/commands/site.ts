import { existsSync, readdirSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "../package/build";
import { currentProject } from "../package/project";
import { warnOfPlaceholders } from "../package/publisher";
import { checkoutDist, ochreRoot, typedIn } from "../paths";
import { Failure, say } from "../report";
import { writeSite } from "../site/write";

/** Whether the folder is new, holds only hidden files such as `.git`, or holds an earlier site. */
function isFree(folder: string): boolean {
  if (!existsSync(folder) || existsSync(join(folder, "downloads/SHA256SUMS.txt"))) return true;
  const isHarmless = (name: string) => name.startsWith(".") || name === "CNAME";
  return statSync(folder).isDirectory() && readdirSync(folder).every(isHarmless);
}

export async function command(args: string[]): Promise<void> {
  const options = { out: { type: "string" }, packages: { type: "string" } } as const;
  const { values } = parseArgs({ args, options });
  const out = resolve(typedIn, values.out ?? join(checkoutDist, "site"));
  if (!isFree(out)) {
    throw new Failure(
      `“${out}” holds something else, which the site could overwrite.`,
      "Give --out a new or empty folder.",
    );
  }
  const project = currentProject(ochreRoot);
  const packages = values.packages === undefined ? checkoutDist : resolve(typedIn, values.packages);
  if (values.packages === undefined)
    await build(project, project.recipes, { dev: false, out: packages });
  await writeSite(project.recipes, packages, out);
  warnOfPlaceholders(project.root);
  say(
    `Wrote the site to ${relative(typedIn, out) || "."}. Any static server can serve it, under any path.`,
  );
}
