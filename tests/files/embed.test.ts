// Documents on their way into the model: chunks, and images in the text.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { inlineImages } from "../../cli/inline-images";
import { seeded } from "../support/seeded";
import { read, tableOf } from "./read";

const folder = mkdtempSync(join(tmpdir(), "ochre-embed-"));
mkdirSync(join(folder, "art"));
for (const name of ["a.png", "b (1).png"]) writeFileSync(join(folder, "art", name), "abc");
writeFileSync(join(folder, "secret.txt"), "abc");
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['![A](art/a.png "art/a.png")', '![A](DATA "art/a.png")'],
  ["[![A [b]](./art/a.png?raw=true)](art/a.png)", "[![A [b]](DATA)](art/a.png)"],
  ["![](<art/b (1).png>) ![](art/b%20(1).png)", "![](DATA) ![](DATA)"],
  [
    "![A](/art/a.png#gh-dark-mode-only) ![B](art/a.png =50x)",
    "![A](DATA#gh-dark-mode-only) ![B](DATA =50x)",
  ],
  [
    "![A][x] ![x][] ![X] [x]\n\n[x]: art/a.png 'T'",
    '![A](DATA "T") ![x](DATA "T") ![X](DATA "T") [x]\n\n[x]: art/a.png \'T\'',
  ],
  [
    "> <p><img alt='a > b'\n> SRC=art/a.png width=5></p>",
    "> <p><img alt='a > b'\n> SRC=\"DATA\" width=5></p>",
  ],
  ['<source srcset="art/a.png 2x, b.png 3x">', '<source srcset="DATA">'],
  [
    "| ![A](art/a.png) |\n| - |\n\n[^1]: See ![A](art/a.png)",
    "| ![A](DATA) |\n| - |\n\n[^1]: See ![A](DATA)",
  ],
])("the images of %j are inlined", (markdown, expected) => {
  expect(inlineImages(markdown, folder).text).toBe(
    expected.replaceAll("DATA", "data:image/png;base64,YWJj"),
  );
});

test("code, comments, other files and the web are left alone, and the last two are listed", () => {
  const markdown =
    "`![](art/a.png)`\n\n```\n<img src=art/a.png>\n```\n\n<!-- <img src=art/a.png> -->\n\n![](secret.txt) ![](gone.png) ![](https://example.com/a.png)";
  const { text, missing, remote } = inlineImages(markdown, folder);
  expect([text, [...missing], [...remote]]).toEqual([
    markdown,
    ["secret.txt", "gone.png"],
    ["https://example.com/a.png"],
  ]);
});

test("chunks come out of the model as they went in", async () => {
  const random = seeded(3);
  const parts = [
    "word ",
    "  \n",
    "\n",
    "😀".repeat(20_001),
    "a b ".repeat(9000),
    "x".repeat(60_000),
    "X".repeat(60_000),
    " ".repeat(999),
  ];
  for (let run = 0; run < 30; run++) {
    const text = `${Array.from({ length: 12 }, () => random.pick(parts)).join("")}end\n`;
    const { Text } = await read(text, { markdown: "chunks" }, "a.md");
    expect(Text.join("") === text, `run ${run}`).toBe(true);
    expect(Text.every((chunk) => chunk.length < 32_700 && chunk.isWellFormed())).toBe(true);
  }
});

test.each([
  ["Name\n\nname\n", /line 3 takes the case of line 1/],
  ["First  \nsecond\n", /line 1 loses the two spaces/],
  [`${"a".repeat(40_000)}\n`, /line 1 is cut/],
])("lines that would lose something say so, and “auto” takes chunks: %#", async (text, loss) => {
  expect((await tableOf(text, {}, "a.md")).notes[0].message).toMatch(loss);
  expect((await read(text, { markdown: "auto" }, "a.md")).Text.join("")).toBe(text);
});
