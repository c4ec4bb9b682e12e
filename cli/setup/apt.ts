import { createInterface } from "node:readline/promises";
import { ask, attempt, onPath, run } from "../process";
import { clearProgress, Failure, say } from "../report";

export function hasApt(): boolean {
  return process.platform === "linux" && onPath("apt-get") !== undefined;
}

/** What goes before a command that needs root. Nothing changes the system unasked. */
async function rootPrefix(packages: string): Promise<string[]> {
  if (process.getuid?.() === 0) return [];
  if (process.env.CI && process.env.CI !== "false") return ["sudo"];
  if (process.stdin.isTTY) {
    clearProgress();
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    const answer = await terminal.question(`Install ${packages} with sudo apt-get? [y/N] `);
    terminal.close();
    if (/^y(es)?$/i.test(answer.trim())) return ["sudo"];
  }
  throw new Failure(
    `Ochre needs ${packages}, and has not installed anything.`,
    `Run \`sudo apt-get install ${packages}\`, then try again.`,
  );
}

function isInstalled(name: string): boolean {
  return ask(["dpkg-query", "--show", "--showformat=${db:Status-Status}", name]) === "installed";
}

/** Installs those of the system packages that are missing. */
export async function aptInstall(names: string[]): Promise<void> {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const prefix = await rootPrefix(missing.join(" "));
  say(`Installing ${missing.join(", ")} with apt-get`);
  const apt = [
    ...prefix,
    "env",
    "DEBIAN_FRONTEND=noninteractive",
    "apt-get",
    "-o",
    "DPkg::Lock::Timeout=300",
  ];
  // One broken source fails the update, yet the packages may come from the others.
  await attempt([...apt, "update"], { quiet: true });
  await run([...apt, "install", "--yes", "--no-install-recommends", ...missing], {
    quiet: true,
    failure: new Failure(
      "apt-get could not install the packages.",
      `Run \`sudo apt-get install ${missing.join(" ")}\`, then try again.`,
    ),
  });
}
