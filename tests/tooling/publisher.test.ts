import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { readJson, write } from "../../cli/files";
import { currentProject, readManifest } from "../../cli/package/project";
import { warnOfPlaceholders } from "../../cli/package/publisher";
import { ochreRoot } from "../../cli/paths";
import { scratchFolder } from "./support";

const scratch = scratchFolder();

test("every package has the publisher of the top-level manifest, and names none of its own", () => {
  const { author, visual } = readJson(join(ochreRoot, "pbiviz.json"));
  for (const recipe of currentProject(ochreRoot).recipes) {
    expect(readManifest(recipe)).toMatchObject({
      author,
      visual: { supportUrl: visual.supportUrl },
    });
    if (recipe.folder !== ochreRoot)
      expect(readJson(join(recipe.folder, "pbiviz.json")), recipe.name).not.toHaveProperty(
        "author",
      );
  }
});

test("a warning names each address that is still at example.com", () => {
  const warnings = (email, supportUrl) => {
    const printed = vi.spyOn(console, "error").mockImplementation(() => {});
    write(
      join(scratch, "pbiviz.json"),
      JSON.stringify({ author: { email }, visual: { supportUrl } }),
    );
    warnOfPlaceholders(scratch);
    const text = printed.mock.calls.join();
    printed.mockRestore();
    return text;
  };
  expect(warnings("a@example.com", "https://example.com/a")).toContain(
    "author.email and visual.supportUrl",
  );
  expect(warnings("a@real.test", "https://www.example.com")).not.toContain("author.email");
  expect(warnings("a@real.test", "https://an-example.com.test")).toBe("");
});
