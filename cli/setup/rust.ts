import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readText, write } from "../files";
import { ochreRoot } from "../paths";
import { ask, attempt, type Environment, onPath, run } from "../process";
import { Failure, say } from "../report";
import { aptInstall, hasApt } from "./apt";
import { buildStandardLibrary, DEBIAN_PACKAGES, debianEnvironment } from "./debian-rust";

export const WASM_TARGET = "wasm32-unknown-unknown";

/** Without a limit, rustup waits for a long time on a network that drops its requests. */
const RUSTUP_TIMEOUT = 180_000;

const oldestMinor = Number(
  /^rust-version = "1\.(\d+)/m.exec(readText(join(ochreRoot, "Cargo.toml")))?.[1],
);

function isRecent(env: Environment): boolean {
  return Number(/^rustc 1\.(\d+)/.exec(ask(["rustc", "--version"], env) ?? "")?.[1]) >= oldestMinor;
}

/** Compiles an empty crate, which also catches a standard library left by an earlier compiler. */
function compilesWasm(env: Environment): boolean {
  const folder = mkdtempSync(join(tmpdir(), "ochre-probe-"));
  try {
    const source = join(folder, "probe.rs");
    write(source, "");
    const flags = ["--crate-type=lib", "--emit=metadata", "--out-dir", folder];
    return (
      isRecent(env) && ask(["rustc", source, "--target", WASM_TARGET, ...flags], env) !== undefined
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function findOrInstall(): Promise<Environment> {
  const debianIsReady = () =>
    hasApt() && onPath("wasm-ld-22") !== undefined && compilesWasm(debianEnvironment());
  const usesDebian = onPath("rustc") === "/usr/bin/rustc";
  if (usesDebian && debianIsReady()) return debianEnvironment();
  if (compilesWasm({})) return {};
  if (debianIsReady()) return debianEnvironment();

  const failure = new Failure(
    `Ochre needs Rust 1.${oldestMinor} or later with the ${WASM_TARGET} target.`,
    `Install rustup from https://rustup.rs, then run \`rustup update\` and \`rustup target add ${WASM_TARGET}\`.`,
  );
  if (onPath("rustup")) {
    // An update is the user's to make, and is far less than a second compiler installed as root.
    if (!isRecent({})) throw failure;
    say("Adding Rust's WebAssembly target with rustup");
    const added = await attempt(["rustup", "target", "add", WASM_TARGET], {
      timeout: RUSTUP_TIMEOUT,
    });
    if (added.ok && compilesWasm({})) return {};
  }
  if (hasApt() && ask(["grep", "-qx", "ID=debian", "/etc/os-release"]) !== undefined) {
    say("rustup cannot provide the WebAssembly target here, so Debian's Rust takes its place");
    await aptInstall(DEBIAN_PACKAGES);
    if (!debianIsReady()) await buildStandardLibrary(WASM_TARGET);
    if (debianIsReady()) return debianEnvironment();
  }
  throw failure;
}

let found: Promise<Environment> | undefined;

/** The environment in which cargo builds for WebAssembly. Installs what is missing. */
export function rust(): Promise<Environment> {
  return (found ??= findOrInstall());
}

/** The same, for the checks that need one of Rust's optional components. */
export async function rustWith(component: "clippy" | "rustfmt"): Promise<Environment> {
  const env = await rust();
  if (ask(["cargo", component === "rustfmt" ? "fmt" : component, "--version"], env) === undefined) {
    say(`Adding ${component} with rustup`);
    await run(["rustup", "component", "add", component], {
      failure: new Failure(`${component} is missing.`, "Install it for your Rust, then try again."),
    });
  }
  return env;
}
