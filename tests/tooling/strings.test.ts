import { join } from "node:path";
import { expect, test } from "vitest";
import { write } from "../../cli/files";
import { stringResources, textsIn } from "../../cli/package/strings";
import { scratchFolder } from "./support";

const scratch = scratchFolder();

test("finds a text however rustfmt has wrapped it", () => {
  const source = `const A: Text = Text::new("A", "One");
const B: Text = ochre::Text::new(
    "B",
    "Two \\
     lines",
);`;
  expect(textsIn(source)).toEqual([
    ["A", "One"],
    ["B", "Two lines"],
  ]);
});

test("reads Rust's escapes and raw strings", () => {
  const source = String.raw`Text::new("A", "\"{0}\"\n\u{201C}\x41\\n") Text::new("B", r#"a "b" \n"#)`;
  expect(textsIn(source)).toEqual([
    ["A", '"{0}"\n“A\\n'],
    ["B", 'a "b" \\n'],
  ]);
});

test("leaves out comments and tests, but not what follows them", () => {
  const source = `/// Text::new("Doc", "x")
#[cfg(test)]
mod tests;
const A: Text = Text::new("A", "See https://example.com");
#[cfg(test)]
mod more {
    const T: Text = Text::new("Test", "x");
}
const B: Text = Text::new("B", "Last");`;
  expect(textsIn(source).map(([key]) => key)).toEqual(["A", "B"]);
});

test("a visual's strings join the runtime's, and English fills the gaps in a translation", () => {
  const [runtime, visual] = [join(scratch, "runtime"), join(scratch, "visual")];
  write(join(runtime, "src/lib.rs"), 'Text::new("Retry", "Try again")');
  write(join(runtime, "locales/de-DE/a.json"), '{ "Retry": "Nochmal", "Other": "Anderes" }');
  write(join(visual, "src/deep/mod.rs"), 'Text::new("Title", "Tiles")');
  write(join(visual, "locales/de-DE/b.json"), '\uFEFF{\r\n"Role": "Wert" }');
  const capabilities = { dataRoles: [{ displayName: "Value", displayNameKey: "Role" }] };

  const files = [join(runtime, "src/lib.rs"), join(visual, "src/deep/mod.rs")];
  expect(
    stringResources({ files, crates: [runtime, visual] }, capabilities, { Size: "Size" }),
  ).toEqual({
    "en-US": { Retry: "Try again", Title: "Tiles", Role: "Value", Size: "Size" },
    "de-DE": { Retry: "Nochmal", Title: "Tiles", Role: "Wert", Size: "Size" },
  });
});
