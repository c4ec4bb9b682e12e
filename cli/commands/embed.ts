import { greatest } from "d3-array";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import Papa from "papaparse";
import { decodeText, typedText } from "../../www/files/decode.ts";
import { chunksOf } from "../../www/files/markdown.ts";
import { readingOf } from "../../www/files/options.ts";
import { DATA_LIMIT } from "../../www/files/size.ts";
import { checkFile, readText, stem, write } from "../files";
import { inlineImages, type Inlined } from "../inline-images";
import { typedIn } from "../paths";
import { printNotes } from "../reading-notes";
import { Failure, say, warn } from "../report";

/** The longest text that Ochre shows. */
const DOCUMENT_LIMIT = 4_000_000;
const HEADER = "Index,Text";

const counted = (count: number, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function refuseLong(file: string, { text, images }: Inlined): void {
  if (text.length <= DOCUMENT_LIMIT) return;
  const [largest, length = 0] = greatest(images, ([, length]) => length) ?? [];
  throw new Failure(
    `“${file}” comes to ${counted(text.length, "character")}, and Ochre shows at most ${DOCUMENT_LIMIT.toLocaleString("en")}.`,
    largest
      ? `Make its images smaller. The largest is ${relative(".", largest)}, with ${counted(length, "character")}.`
      : "Split it into several documents.",
  );
}

export async function command(args: string[]): Promise<void> {
  process.chdir(typedIn);
  const options = { out: { type: "string" }, encoding: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [file] = positionals;
  if (file === undefined || positionals.length > 1) {
    throw new Failure("embed takes one markdown file.", "For example: embed README.md");
  }
  checkFile(file, DATA_LIMIT);
  const out = values.out ?? join(dirname(file), `${stem(file)}.csv`);
  const isOthers =
    values.out === undefined && existsSync(out) && !readText(out).startsWith(`${HEADER}\n`);
  if (isOthers || resolve(out) === resolve(file)) {
    throw new Failure(
      `“${out}” holds something else, and would be lost.`,
      "Name another file with --out.",
    );
  }

  const reading = readingOf(basename(file), values);
  const markdown = typedText(await decodeText(readFileSync(file), reading));
  printNotes(file, reading.notes);
  if (markdown.trim() === "") throw new Failure(`“${file}” is empty.`, "Check the path.");
  const inlined = inlineImages(markdown, dirname(resolve(file)));
  const { text, images, missing, remote } = inlined;
  for (const address of missing)
    warn(`“${address}” is no image file here, so it will show as a label.`);
  if (remote.size > 0) {
    warn(
      `${counted(remote.size, "image")} on the web will show as a label, such as ${[...remote][0]}. To embed one, save it beside the document and point to that file.`,
    );
  }
  refuseLong(file, inlined);

  const rows = chunksOf(text).map((chunk, at) => [at + 1, chunk]);
  // The mark tells Power BI and Excel that the file is UTF-8.
  write(out, `\uFEFF${HEADER}\r\n${Papa.unparse(rows, { quotes: [false, true] })}\r\n`);
  say(`Wrote ${out}: ${counted(rows.length, "chunk")}, with ${counted(images.size, "image")}.`);
  say(
    "Load it in Power BI with quoted line breaks kept inside their cells. Put Text in Document, and Index in Document order.",
  );
}
