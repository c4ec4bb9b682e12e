// A program written against a release keeps working: that release's own template, examples and
// Cargo features are built against the present crate, and its public API is still there.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { readJson, readText, write } from "../../cli/files";
import { ochreRoot } from "../../cli/paths";
import { attempt } from "../../cli/process";
import { rust, WASM_TARGET } from "../../cli/setup/rust";
import { publicApi } from "./public-api";
import { OCHRE, openPackage } from "./support";

const RELEASES = { 1: "a288a70" };

const target = process.env.CARGO_TARGET_DIR ?? join(ochreRoot, "target");

async function succeed(command, cwd, more = {}) {
  const env = { ...(await rust()), CARGO_TARGET_DIR: target, ...more };
  const outcome = await attempt(command, { cwd, env, quiet: true });
  expect(outcome.ok, `${command.join(" ")}\n${outcome.output}`).toBe(true);
  return outcome.stdout;
}

async function apiOf(folder, crate, platform) {
  // The JSON is unstable, and unlocking it would make cargo rebuild whatever shares its folder.
  const out = join(target, "public-api");
  const flags = ["-Zunstable-options", "--output-format=json"];
  const env = { RUSTC_BOOTSTRAP: "1", CARGO_TARGET_DIR: out };
  const platformFlags = platform ? ["--target", platform] : [];
  await succeed(
    ["cargo", "rustdoc", "--lib", "-p", crate, ...platformFlags, "--", ...flags],
    folder,
    env,
  );
  return publicApi(readJson(join(out, platform, "doc", `${crate.replace("-", "_")}.json`)));
}

async function featuresOf(folder) {
  const metadata = await succeed(["cargo", "metadata", "--format-version=1", "--no-deps"], folder);
  return Object.keys(JSON.parse(metadata).packages.find(({ name }) => name === "ochre").features);
}

describe.each(Object.entries(RELEASES))("release %s", (version, commit) => {
  const scratch = join(ochreRoot, ".tmp/ochre", `release-${version}`);
  const [released, programs] = [join(scratch, "source"), join(scratch, "programs")];

  beforeAll(async () => {
    if (!existsSync(join(released, "Cargo.toml"))) {
      mkdirSync(released, { recursive: true });
      // A shallow clone lacks the commit: `git fetch --unshallow` brings it.
      await succeed(["git", "archive", "--output", join(scratch, "source.tar"), commit], ochreRoot);
      await succeed(["tar", "-xf", "../source.tar"], released);
    }
    rmSync(programs, { recursive: true, force: true });
    for (const folder of ["examples", "packages", "template"])
      cpSync(join(released, folder), join(programs, folder), { recursive: true });
  });

  test.each([WASM_TARGET, ""])("its public API is whole for the target “%s”", async (platform) => {
    const before = await apiOf(released, "ochre", platform);
    const now = await apiOf(ochreRoot, "ochre-core", platform);
    expect(before.length).toBeGreaterThan(500);
    expect(before).toContain("ochre::data::Sort has only Ascending,Descending");
    expect(before.filter((line) => !now.includes(line))).toEqual([]);
  });

  test("its Cargo features are all there", async () => {
    expect(await featuresOf(ochreRoot)).toEqual(expect.arrayContaining(await featuresOf(released)));
  });

  test("its examples build, and each visual feature still links that visual", async () => {
    const members = ["examples/card", "examples/pivot", "examples/table", "packages"];
    for (const manifest of members.map((member) => join(programs, member, "Cargo.toml"))) {
      const text = readText(manifest).replace(
        /ochre = .*/,
        `ochre.path = ${JSON.stringify(ochreRoot)}`,
      );
      // Under another name, so that the present examples keep their builds.
      write(manifest, text.replace('name = "', 'name = "released-').replace(/\[lints\][^]*/, ""));
    }
    const workspace = `[workspace]\nresolver = "3"\nmembers = ${JSON.stringify(members)}\nexclude = ["template"]\n`;
    write(join(programs, "Cargo.toml"), `${workspace}[profile.dev]\ndebug = false\n`);
    cpSync(join(ochreRoot, "Cargo.lock"), join(programs, "Cargo.lock"));
    const build = ["cargo", "build", "--target", WASM_TARGET];
    // A crate that is also a cdylib has one file for all its features, which other builds would take for theirs.
    const clean = ["cargo", "clean", "-p", "ochre", "--target", WASM_TARGET];
    onTestFinished(async () => void (await succeed(clean, programs)));
    await succeed([...build, "--workspace"], programs);

    const visuals = {
      "visual-ochre,ochre/web-images": "Ochre_Title",
      "visual-filter": "Filter_Title",
      "visual-slicer": "Slicer_Title",
    };
    for (const [feature, title] of Object.entries(visuals)) {
      await succeed(
        [...build, "-p", "released-ochre-packages", "--features", `ochre/${feature}`],
        programs,
      );
      const wasm = readFileSync(join(target, WASM_TARGET, "debug/released_ochre_packages.wasm"));
      const exported = WebAssembly.Module.exports(new WebAssembly.Module(wasm));
      expect(
        exported.some(({ name }) => name.includes("createRuntime")),
        feature,
      ).toBe(true);
      expect(wasm.includes(title), feature).toBe(true);
    }
  });

  test("a project made from its template is packaged by the present command", async () => {
    const project = join(programs, "template");
    const fields = { name: "tiles", identifier: "tiles", title: "Tiles", guid: "tiles1" };
    for (const file of ["Cargo.toml", "pbiviz.json"]) {
      const text = readText(join(project, `${file}.template`));
      write(
        join(project, file),
        text.replace(/\{\{(\w+)\}\}/g, (_, name) => fields[name]),
      );
    }
    cpSync(join(released, "Cargo.lock"), join(project, "Cargo.lock"));
    mkdirSync(join(project, "node_modules"));
    symlinkSync(ochreRoot, join(project, "node_modules/ochre"), "junction");
    try {
      await succeed([...OCHRE, "package", "--dev"], project);
    } finally {
      // The link leads back to a folder above it, which would trap whatever walks the tree.
      rmSync(join(project, "node_modules"), { recursive: true });
    }
    const { resource } = openPackage(readFileSync(join(project, "dist/tiles.pbiviz")));
    expect(resource.capabilities).toEqual(readJson(join(released, "template/capabilities.json")));
    expect(resource.stringResources["en-US"].Tiles_Title).toBe("Tiles");
  });
});
