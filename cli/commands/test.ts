import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { type Check, CHECKS } from "../checks";
import { sharedDataFolder } from "../paths";
import { complain, Failure, stopwatch } from "../report";

type Verdict = "passed" | "failed" | "skipped";

async function verdictOf(check: Check): Promise<[Verdict, string]> {
  const elapsed = stopwatch();
  try {
    const outcome = await check();
    return outcome ? ["skipped", outcome.skipped] : ["passed", elapsed()];
  } catch (error) {
    complain(error);
    return ["failed", elapsed()];
  }
}

export async function command(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  const known = Object.keys(CHECKS);
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Failure(`No step is called “${unknown}”.`, `Choose from ${known.join(", ")}.`);
  const steps = Object.entries(CHECKS).filter(
    ([name]) => positionals.length === 0 || positionals.includes(name),
  );

  const elapsed = stopwatch();
  const results: [string, Verdict, string][] = [];
  for (const [name, check] of steps) {
    console.log(`\n── ${name} (${results.length + 1} of ${steps.length})`);
    results.push([name, ...(await verdictOf(check))]);
  }

  console.log(`\n── Results, after ${elapsed()}`);
  for (const [name, verdict, note] of results)
    console.log(`${name.padEnd(15)}${verdict.padEnd(9)}${note}`);
  if (!existsSync(sharedDataFolder))
    console.log("\nTests of the public data in ../shared/data were skipped, since it is absent.");
  const that = (verdict: Verdict) =>
    results.filter((result) => result[1] === verdict).map(([name]) => name);
  const failed = that("failed");
  if (failed.length > 0) {
    console.log(`\nTo run only what failed: npm test -- ${failed.join(" ")}`);
    process.exitCode = 1;
  }
  console.log(
    `\nSteps: ${that("passed").length} passed, ${failed.length} failed, ${that("skipped").length} skipped`,
  );
}
