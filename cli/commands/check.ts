import { existsSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { check } from "../check";
import { GROUPS } from "../check/trials";
import { withHeadlessHost } from "../headless";
import { typedIn } from "../paths";
import { complain, Failure, say } from "../report";
import { packageFiles } from "../serve";

/** The reviewers try “thousands”. */
const MANY_ROWS = 3000;
/** One window holds no more. */
const MOST_ROWS = 30_000;

function rowsOf(text = String(MANY_ROWS)): number {
  if (/^\d+$/.test(text) && Number(text) <= MOST_ROWS) return Number(text);
  throw new Failure(`“${text}” is not a count for --rows.`, `Give a number up to ${MOST_ROWS}.`);
}

function groupsOf(given = Object.keys(GROUPS)): string[] {
  const groups = given.flatMap((each) => each.split(","));
  const unknown = groups.find((name) => !Object.hasOwn(GROUPS, name));
  if (unknown === undefined) return groups;
  throw new Failure(
    `No group of trials is called “${unknown}”.`,
    `Choose from ${Object.keys(GROUPS).join(", ")}.`,
  );
}

function filesOf(paths: string[]): string[] {
  const remedy = "Name a .pbiviz file, or a folder that holds some.";
  if (paths.length === 0) throw new Failure("There is nothing to check.", remedy);
  return paths.flatMap((path) => {
    if (!existsSync(path)) throw new Failure(`${path} does not exist.`, remedy);
    const files = packageFiles([path]);
    if (files.length === 0) throw new Failure(`${path} is not a package, and holds none.`, remedy);
    return files;
  });
}

export async function command(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      pictures: { type: "string" },
      only: { type: "string", multiple: true },
      rows: { type: "string" },
    },
  });
  process.chdir(typedIn);
  const options = {
    groups: groupsOf(values.only),
    rows: rowsOf(values.rows),
    pictures: values.pictures,
  };
  const packages = filesOf(positionals);
  await withHeadlessHost({ packages, isOffline: true }, async (browser, url) => {
    for (const file of packages) {
      say(`Checking ${basename(file)}`);
      const isSound = await check(browser, url, file, options).catch(complain);
      if (!isSound) process.exitCode = 1;
    }
  });
  if (options.pictures !== undefined) say(`The pictures are in ${options.pictures}`);
}
