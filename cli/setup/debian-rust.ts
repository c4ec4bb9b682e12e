// For machines that cannot download rustup's wasm32 target: Debian's Rust comes with the source
// of the standard library, from which the target is built once.
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { foldCargo } from "../cargo-output";
import { write } from "../files";
import { cacheRoot, cargoHome } from "../paths";
import { ask, type Environment, run } from "../process";
import { Failure, say } from "../report";

export const DEBIAN_PACKAGES = [
  "rustc-web",
  "cargo-web",
  "rust-web-src",
  "rust-web-clippy",
  "rustfmt-web",
  "lld-22",
];

/** A sysroot of links to Debian's own, with the target added, and commands that use it. */
const sysroot = join(cacheRoot, "debian-rust");

export function debianEnvironment(): Environment {
  // Cargo prefers its own folder for `clippy` and `fmt` unless PATH gives that folder a place.
  const folders = [join(sysroot, "bin"), "/usr/bin", process.env.PATH, join(cargoHome, "bin")];
  return {
    PATH: folders.join(delimiter),
    // clippy runs a compiler of its own, which takes the sysroot from here.
    SYSROOT: existsSync(join(sysroot, "bin")) ? sysroot : undefined,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
  };
}

function writeSysroot(target: string, libraries: string[]): void {
  const debian = join(ask(["/usr/bin/rustc", "--print", "sysroot"]) ?? "/usr", "lib/rustlib");
  const own = join(sysroot, "lib/rustlib");
  for (const library of libraries) cpSync(library, join(own, target, "lib", basename(library)));
  for (const name of readdirSync(debian).filter((name) => name !== target))
    symlinkSync(join(debian, name), join(own, name));
  for (const program of ["rustc", "rustdoc"]) {
    const script = join(sysroot, "bin", program);
    write(script, `#!/bin/sh\nexec /usr/bin/${program} --sysroot "\${0%/bin/*}" "$@"\n`);
    chmodSync(script, 0o755);
  }
}

export async function buildStandardLibrary(target: string): Promise<void> {
  say("Building Rust's standard library for WebAssembly (once, about two minutes)");
  // Libraries left by an earlier compiler would clash with the new ones.
  rmSync(sysroot, { recursive: true, force: true });
  const env = debianEnvironment();
  const failure = new Failure(
    "The standard library could not be built.",
    `Install Rust through rustup and run \`rustup target add ${target}\`, then try again.`,
  );
  const crate = mkdtempSync(join(tmpdir(), "ochre-std-"));
  try {
    write(
      join(crate, "Cargo.toml"),
      '[package]\nname = "scratch"\nedition = "2021"\n[workspace]\n',
    );
    write(join(crate, "src/lib.rs"), "");
    await run(
      [
        "cargo",
        "build",
        "--release",
        "--target",
        target,
        "-Zbuild-std=std,panic_abort,test,proc_macro",
      ],
      {
        cwd: crate,
        env: {
          ...env,
          CARGO_TARGET_DIR: join(crate, "target"),
          RUSTC_BOOTSTRAP: "1",
          CARGO_ENCODED_RUSTFLAGS: [
            "-Zforce-unstable-if-unmarked",
            "-Cembed-bitcode=yes",
            "-Cpanic=abort",
            // The paths of its dependencies end up in every package.
            `--remap-path-prefix=${cargoHome}=cargo`,
          ].join("\x1f"),
        },
        onLine: foldCargo("Building the standard library"),
        failure,
      },
    );
    const built = join(crate, "target", target, "release/deps");
    const libraries = readdirSync(built)
      .filter((name) => /\.(rlib|rmeta)$/.test(name) && !name.startsWith("libscratch"))
      .map((name) => join(built, name));
    writeSysroot(target, libraries);
  } finally {
    rmSync(crate, { recursive: true, force: true });
  }
}
