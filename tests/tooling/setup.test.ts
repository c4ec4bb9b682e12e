// Set-up against stand-ins for rustc, rustup and apt, which are all that is on PATH.
import { chmodSync, existsSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { readText, write } from "../../cli/files";
import { foldCargo } from "../../cli/cargo-output";
import { firefox } from "../../cli/setup/browsers";
import { scratchFolder } from "./support";

const scratch = scratchFolder();

function machine({ version = "1.95.0", rustup, apt = false }) {
  const bin = mkdtempSync(join(scratch, "bin"));
  const scripts = {
    rustc: `[ "$1" = --version ] && echo "rustc ${version}" || [ -e "${bin}/target" ]`,
    rustup: `echo "$@" >> "${bin}/calls"; ${rustup === "works" ? `: > "${bin}/target"` : "exit 1"}`,
    ...(apt && {
      "apt-get": "exit 1",
      grep: "exit 0",
      sudo: `echo sudo >> "${bin}/calls"; exit 1`,
      env: `echo apt >> "${bin}/calls"; exit 1`,
    }),
  };
  for (const [name, script] of Object.entries(scripts)) {
    write(join(bin, name), `#!/bin/sh\n${script}\n`);
    chmodSync(join(bin, name), 0o755);
  }
  vi.stubEnv("PATH", bin);
  return () => (existsSync(join(bin, "calls")) ? readText(join(bin, "calls")) : "");
}

/** As a new command would, with nothing remembered. */
async function setUp() {
  vi.resetModules();
  return (await import("../../cli/setup/rust")).rust();
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe.skipIf(process.platform === "win32")("set-up", () => {
  test("adds the target with rustup, once", async () => {
    const calls = machine({ rustup: "works" });
    expect([await setUp(), await setUp()]).toEqual([{}, {}]);
    expect(calls()).toBe("target add wasm32-unknown-unknown\n");
  });

  test("names the remedy when no route is left", async () => {
    machine({ rustup: "fails" });
    await expect(setUp()).rejects.toThrow(/rustup target add wasm32-unknown-unknown/);
  });

  test("leaves a Rust that is too old as it is, and says which is needed", async () => {
    const calls = machine({ version: "1.70.0", rustup: "works", apt: true });
    await expect(setUp()).rejects.toThrow(/needs Rust 1\.\d+ or later[^]*rustup update/);
    expect(calls()).toBe("");
  });

  test("uses sudo unasked only in CI", async () => {
    vi.spyOn(process, "getuid").mockReturnValue(1000);
    const calls = machine({ rustup: "fails", apt: true });
    vi.stubEnv("CI", "");
    await expect(setUp()).rejects.toThrow(
      /not installed anything[^]*sudo apt-get install rustc-web/,
    );
    expect(calls()).not.toContain("sudo");
    vi.stubEnv("CI", "true");
    await expect(setUp()).rejects.toThrow(/apt-get could not install/);
    expect(calls()).toContain("sudo");
  });

  test("says how to name a browser that apt cannot provide", async () => {
    machine({ rustup: "works", apt: true });
    vi.stubEnv("OCHRE_FIREFOX", "");
    await expect(firefox()).rejects.toThrow(/set OCHRE_FIREFOX/);
  });
});

test("cargo's line for each crate is folded away, and its warnings are not", () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  const lines = [
    "   Compiling itoa v1.0.0",
    "warning: unused",
    " --> src/lib.rs:1:1",
    "    Finished `dev`",
  ];
  lines.forEach(foldCargo("Compiling it"));
  expect(printed.mock.calls.flat()).toEqual(lines.slice(1, 3));
});
