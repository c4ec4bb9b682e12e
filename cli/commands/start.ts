import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { build, hasCurrentRelease } from "../package/build";
import { choose, currentProject, type Recipe } from "../package/project";
import { complain, onProgress, say, stopwatch } from "../report";
import { portOf, serve } from "../serve";
import { signatureOf, watch } from "../watch";

export async function command(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { port: { type: "string" }, dev: { type: "boolean" } },
  });
  const port = portOf(values.port);
  const project = currentProject();
  const demo = project.isOchre && positionals.length === 0;
  const recipes = choose(project, positionals);
  const changes = watch(recipes);

  // Most of these are quick builds, so they stay out of dist.
  const out = join(project.root, ".tmp/ochre/served");
  const files = recipes.map(({ name }) => join(out, `${name}.pbiviz`));
  if (!demo) await build(project, recipes, { dev: values.dev ?? true, out });
  const server = await serve({ packages: files, port, demo });
  console.log(`\n${demo ? "The demo" : "The local host"} is at ${server.url}\n`);

  let [served, isBuilding] = [signatureOf(files), false];
  const showPackages = () => {
    const before = served;
    served = signatureOf(files);
    if (served !== before) server.reload();
  };
  onProgress((message) => isBuilding && server.showProgress(message));
  const buildAndShow = async (chosen: Recipe[], dev: boolean) => {
    isBuilding = true;
    try {
      await build(project, chosen, { dev, out, onPacked: showPackages });
    } catch (error) {
      complain(error);
      say("Still serving the last good build");
    }
    isBuilding = false;
    server.showProgress("");
  };

  // The demo is there to show the real packages. Quick builds stand in while those are made.
  let unreleased = demo && !values.dev ? recipes : [];
  if (demo) {
    const current: Recipe[] = [];
    for (const recipe of unreleased)
      if (await hasCurrentRelease(project, recipe)) current.push(recipe);
    await buildAndShow(
      recipes.filter((recipe) => !current.includes(recipe)),
      true,
    );
  }
  say("Watching the sources. Ctrl+C stops.");

  let next = changes();
  for (;;) {
    const changed = await (unreleased.length > 0 ? Promise.race([next, sleep(0, [])]) : next);
    if (changed.length === 0) {
      await buildAndShow(unreleased.slice(0, 1), false);
      unreleased = unreleased.slice(1);
      continue;
    }
    next = changes();
    unreleased = unreleased.filter((recipe) => !changed.includes(recipe));
    const [before, elapsed] = [served, stopwatch()];
    await buildAndShow(changed, true);
    if (served !== before) say(`Rebuilt in ${elapsed()}`);
  }
}
