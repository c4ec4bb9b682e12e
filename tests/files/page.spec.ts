// Files as they reach the page and the commands.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parquetWriteBuffer } from "hyparquet-writer";
import { ochreRoot } from "../../cli/paths";
import { categorical } from "../host/capabilities";
import { expect, open, test } from "../host/fixtures";
import { probePackage } from "../support/probe";
import { seeded } from "../support/seeded";
import { encoded, workbook } from "./read";

const CZECH = encoded("Přehled\nMěsto;Částka\nPlzeň;10\nTřebíč;20\nCelkem;30\n", "windows-1250");

function ochre(files: Record<string, string | Uint8Array>, ...args: string[]) {
  const cwd = test.info().outputDir;
  mkdirSync(cwd, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return spawnSync(process.execPath, [join(ochreRoot, "cli/ochre.js"), ...args], {
    cwd,
    encoding: "utf8",
  });
}

test("each format loads its library only when needed, and is saved with the report", async ({
  report,
  page,
  served,
}) => {
  await report.api.removeVisual(served.visual.id);
  const loadedBytes = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .filter(({ name }) => name.endsWith(".js"))
        .reduce((sum, each) => sum + each.decodedBodySize, 0),
    );
  const columnData = [
    { name: "Region", data: ["East"] },
    { name: "Sales", data: [10] },
  ];
  const files = {
    "rows.json": '[{"Region":"East","Sales":10}]',
    "book.xlsx": workbook({
      Sheet: [
        ["Region", "Sales"],
        ["East", 10],
      ],
    }),
    "table.parquet": parquetWriteBuffer({ columnData }),
  };
  const loads = [];
  for (const [name, content] of Object.entries(files)) {
    const before = await loadedBytes();
    await open(page, name, content);
    await expect(page.locator(".notice")).toContainText(`“${name.split(".")[0]}”, with 1 row.`);
    loads.push((await loadedBytes()) > before);
  }
  expect(loads).toEqual([false, true, true]);
  await report.api.open(JSON.parse(JSON.stringify(await report.api.save())));
  for (const name of ["rows", "book", "table"])
    expect(await report.api.rows(name)).toEqual([{ Region: "East", Sales: 10 }]);
});

test("the page reports its guesses, and takes other choices", async ({ report, page, served }) => {
  await report.api.removeVisual(served.visual.id);
  await open(page, "towns.csv", CZECH);
  await expect(page.locator(".notice li")).toHaveText([
    /windows-1250/,
    /title: “Přehled”/,
    /total/,
  ]);
  expect(await report.api.rows("towns")).toEqual([
    { Město: "Plzeň", Částka: 10 },
    { Město: "Třebíč", Částka: 20 },
  ]);
  const pane = page.getByLabel("Data", { exact: true });
  await pane.getByRole("button", { name: "Read with every row kept" }).click();
  await expect(page.locator(".notice")).toContainText("“towns”, with 3 rows");
  await pane.getByRole("button", { name: "Read another way…" }).last().click();
  await page.getByLabel("Encoding").selectOption("Western European (windows-1252)");
  await page.getByLabel("Rows to leave out").fill("2");
  await page.getByRole("button", { name: "Read", exact: true }).click();
  await expect.poll(() => report.api.rows("towns")).toEqual([{ Mìsto: "Plzeò", Èástka: 10 }]);

  await open(page, "short.csv", "City,People\nAlpha,12,500\nBeta,8,200\n");
  await expect(page.locator(".notice")).toContainText("Row 2 of “short.csv” has more cells");
  await page.locator(".notice").getByRole("button", { name: "Read with no header" }).click();
  await expect(page.locator(".notice")).toContainText("“short”, with 3 rows");
});

test("a long file shows its progress", async ({ report, page, served }) => {
  await report.api.removeVisual(served.visual.id);
  await page.evaluate(() => {
    window.shares = [];
    const record = () => window.shares.push(document.querySelector(".reading progress")?.value);
    new MutationObserver(record).observe(document.body, {
      subtree: true,
      childList: true,
      attributeFilter: ["value"],
    });
    // Every piece then seems slow, on any machine.
    let time = 0;
    performance.now = () => (time += 1000);
  });
  await open(page, "long.csv", `Id,Name\n${"1,Some name\n".repeat(100_000)}`);
  await expect(page.locator(".notice")).toContainText("100,000 rows");
  expect((await page.evaluate(() => window.shares)).some((share) => share > 0 && share < 1)).toBe(
    true,
  );
  await expect(page.locator(".reading")).toHaveCount(0);
});

test("preview reports its guesses on stderr, and its flags overrule them", () => {
  const files = { "towns.csv": CZECH, "probe.pbiviz": probePackage(categorical()) };
  const preview = (category, measure, ...flags) => {
    const binds = ["--bind", `category=${category}`, "--bind", `measure=count:${measure}`];
    const { stdout, stderr } = ochre(
      files,
      "preview",
      "towns.csv",
      "--visual",
      "probe.pbiviz",
      "--dataview",
      ...binds,
      ...flags,
    );
    return [JSON.parse(stdout).categorical.categories[0].values, stderr];
  };
  expect(preview("Město", "Částka")).toEqual([
    ["Plzeň", "Třebíč"],
    expect.stringMatching(
      /--encoding windows-1252 \(“Pøehled”\).*title.*--header 1.*total.*--footer 0/s,
    ),
  ]);
  expect(
    preview("Column1", "Column1", "--encoding", "latin1", "--header", "none", "--footer", "3"),
  ).toEqual([["Mìsto", "Pøehled"], expect.not.stringContaining("towns.csv")]);
});

const EXACT = "```m\nName = 1\n```\n\n```m\nname = 1\n```\n\nFirst  \nsecond\n";

async function expectExact(visual) {
  await expect(visual.frame.locator("pre")).toHaveText(["Name = 1", "name = 1"], {
    useInnerText: true,
  });
  await expect(visual.frame.locator(".markdown-body p br")).toHaveCount(1);
}

test("a dropped document keeps its case and its line breaks in Ochre", async ({
  report,
  page,
  host,
}) => {
  await report.goto(host.url);
  await open(page, "notes.md", EXACT);
  await expect(page.locator(".notice")).toContainText("loaded in chunks");
  await expectExact(await report.add("ochre", { fields: { document: "Text", order: "Line" } }));
});

test("embed writes chunks that Ochre joins, with the images in them", async ({ report }) => {
  // Whatever follows its end makes an icon as long as a screenshot, and leaves it a picture.
  const icon = readFileSync(join(ochreRoot, "template/assets/icon.png"));
  const picture = Buffer.concat([icon, Buffer.alloc(100_000, "padding")]);
  const words = "word ".repeat(14_000);
  const markdown = `![Demo](demo.png)\n\n${EXACT}\n${words}end ![](gone.png)\n`;
  const { status, stderr } = ochre(
    { "demo.png": picture, "README.md": markdown },
    "embed",
    "README.md",
  );
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/gone\.png.*Wrote README\.csv: \d+ chunks, with 1 image/s),
  ]);
  const text = readFileSync(test.info().outputPath("README.csv"), "utf8");
  await report.api.addTable({ name: "Readme", file: "README.csv", text });
  const visual = await report.add("ochre", {
    fields: { document: "Text", order: "Index" },
    height: 900,
  });
  const image = visual.frame.getByRole("img", { name: "Demo" });
  expect(
    (await image.getAttribute("src")) === `data:image/png;base64,${picture.toString("base64")}`,
  ).toBe(true);
  await expect.poll(() => image.evaluate((img) => img.naturalWidth)).toBe(picture.readUInt32BE(16));
  await expectExact(visual);
  expect(await visual.frame.locator(".markdown-body p").last().textContent()).toContain(
    `${words}end`,
  );

  const refused = ochre({ "sales.md": "# Sales", "sales.csv": "A,B\n1,2\n" }, "embed", "sales.md");
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining("would be lost")]);
});

test("Ochre joins chunks exactly, wherever a line or a word ends", async ({ report }) => {
  const random = seeded(11);
  const words = ["word ", "End. Next ", "a)B", "x  ", "# h ", "😀", "QUJD+/"];
  const line = () => {
    const [word, length] = [
      random.pick(words),
      random.pick([90, 29_900, 29_960, 31_500, 32_000, 64_000]),
    ];
    return `${"-".repeat(random.below(90))}${word.repeat(length / word.length)}.\n`;
  };
  const load = (code) =>
    report.api.addTable({ name: "T", file: "a.md", text: `~~~\n${code}~~~\n`, markdown: "chunks" });
  await load("start\n");
  const visual = await report.add("ochre", { fields: { document: "Text", order: "Line" } });
  // Cuts at one length would leave these a few characters short of it.
  const nearMisses = [
    `${"a".repeat(29_990)}\n${"b".repeat(70_000)}\n`,
    `${"word ".repeat(13_000)}.\n`,
  ];
  const others = Array.from({ length: 20 }, () =>
    Array.from({ length: 1 + random.below(3) }, line).join(""),
  );
  for (const [run, code] of [...nearMisses, ...others].entries()) {
    await load(code);
    const isExact = async () =>
      (await visual.frame.locator("pre").allTextContents()).join("").trim() === code.trim();
    await expect.poll(isExact, `run ${run}`).toBe(true);
  }
});
