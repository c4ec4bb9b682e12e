import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "../package/build";
import { choose, currentProject, PRODUCTS, WEB_EDITION } from "../package/project";
import { warnOfPlaceholders } from "../package/publisher";
import { typedIn } from "../paths";
import { Failure } from "../report";

export async function command(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      dev: { type: "boolean", default: false },
      out: { type: "string" },
      "web-access": { type: "boolean", default: false },
    },
  });
  const project = currentProject();
  let recipes = choose(project, positionals);
  if (values["web-access"]) {
    if (!recipes.includes(PRODUCTS[0])) {
      throw new Failure(
        "--web-access builds an edition of the Ochre package only.",
        "For another visual, declare the WebAccess privilege in its capabilities.json.",
      );
    }
    const others = positionals.length > 0 ? recipes.filter((recipe) => recipe !== PRODUCTS[0]) : [];
    recipes = [WEB_EDITION, ...others];
  }
  await build(project, recipes, {
    dev: values.dev,
    out: resolve(typedIn, values.out ?? join(project.root, "dist")),
  });
  warnOfPlaceholders(project.root);
}
