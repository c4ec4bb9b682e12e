import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { Failure } from "./report";

export type Environment = Record<string, string | undefined>;

export interface RunOptions {
  cwd?: string;
  /** Added to this process's own environment. */
  env?: Environment;
  /** Keeps the output back unless the command fails. */
  quiet?: boolean;
  /** Gives the command this process's own streams. Otherwise all its output goes to stderr. */
  passThrough?: boolean;
  timeout?: number;
  /** Takes each line of the output, which then goes nowhere else. */
  onLine?: (line: string) => void;
}

export interface Outcome {
  ok: boolean;
  stdout: string;
  /** Both streams, in the order that they arrived. */
  output: string;
}

/** Runs a command to its end, with no shell. */
export function attempt(command: string[], options: RunOptions = {}): Promise<Outcome> {
  const { cwd, env, quiet, timeout, passThrough, onLine } = options;
  const [program = "", ...args] = command;
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: passThrough ? "inherit" : ["ignore", "pipe", "pipe"],
    timeout,
  });
  let stdout = "";
  let output = "";
  child.stdout?.setEncoding("utf8").on("data", (text: string) => (stdout += text));
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text: string) => {
      output += text;
      if (!quiet && !onLine) process.stderr.write(text);
    });
    if (stream && onLine) createInterface(stream).on("line", onLine);
  }
  return new Promise((resolve) => {
    child.on("error", (error) => {
      if (!quiet) process.stderr.write(`${error.message}\n`);
      resolve({ ok: false, stdout, output: output + error.message });
    });
    child.on("close", (status) => {
      resolve({ ok: status === 0, stdout, output });
    });
  });
}

/** Runs a command that has to succeed. */
export async function run(
  command: string[],
  options: RunOptions & { failure: Failure },
): Promise<Outcome> {
  const outcome = await attempt(command, options);
  if (outcome.ok) return outcome;
  if (options.quiet) console.error(outcome.output);
  throw options.failure;
}

/** The answer of a quick command, or nothing when it is missing or fails. */
export function ask([program = "", ...args]: string[], env?: Environment): string | undefined {
  const answer = spawnSync(program, args, { encoding: "utf8", env: { ...process.env, ...env } });
  return answer.status === 0 ? answer.stdout.trim() : undefined;
}

export function executable(name: string): string {
  return process.platform === "win32" ? `${name}.exe` : name;
}

export function onPath(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, executable(name)))
    .find(existsSync);
}

/** On Windows npm is a batch file, which needs a shell, so its script is run directly. */
export function npm(...args: string[]): string[] {
  if (process.platform !== "win32") return ["npm", ...args];
  const script = [
    process.env.npm_execpath ?? "",
    join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js"),
  ]
    .map((path) => join(dirname(path), "npm-cli.js"))
    .find(existsSync);
  if (!script) throw new Failure("npm was not found.", "Install Node with npm included.");
  return [process.execPath, script, ...args];
}
