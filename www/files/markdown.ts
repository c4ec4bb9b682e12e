/** Makes rows of a document, for a model that cuts long text, trims spaces and ignores case. */
import { range } from "d3-array";
import { TEXT_LIMIT, type ColumnData } from "../model/table.ts";
import type { Reading } from "./options.ts";

/** The most that a chunk of whole lines holds. */
const LINES_LENGTH = 30_000;
/**
 * A longer line is cut at these lengths by turns. Ochre takes rows of nearly one length, or just short
 * of a round one, to have lost their spaces, and would put back spaces that were never there.
 */
const CUT_LENGTHS = [32_098, 31_598];
/** How far before its limit a line may be cut, so that the cut falls inside a word. */
const LEEWAY = 90;

/** The next chunk of `rest`: whole lines, or else the start of a long one. */
function nextChunk(rest: string, cutLength: number): string {
  if (rest.length <= cutLength) return rest;
  const lineEnd = rest.lastIndexOf("\n", Math.min(LINES_LENGTH, cutLength) - 1) + 1;
  // A chunk of white space alone would be read as blank.
  if (rest.slice(0, lineEnd).trim() !== "") return rest.slice(0, lineEnd);
  // After a full stop or before a #, Ochre would see the end of a section.
  const inWord = range(cutLength, cutLength - LEEWAY, -1).find((end) =>
    /^[\p{L}\p{N}][^#]/u.test(rest.slice(end - 1, end + 1)),
  );
  let chunk = rest.slice(0, inWord ?? cutLength).trimEnd();
  if (isHighSurrogate(chunk.at(-1))) chunk = chunk.slice(0, -1).trimEnd();
  if (chunk !== "") return chunk;
  throw new Error(
    "The document has more spaces in a row than a cell of Power BI holds. Remove them.",
  );
}

function isHighSurrogate(unit = ""): boolean {
  return unit >= "\ud800" && unit <= "\udbff";
}

/** Pieces that the model stores unchanged, and that join to the text with a line break at its end. */
export function chunksOf(document: string): string[] {
  const chunks: string[] = [];
  const spellings = new Map<string, string>();
  for (let rest = `${document.trimEnd()}\n`; rest !== "";) {
    let chunk = nextChunk(rest, CUT_LENGTHS[chunks.length % 2]!);
    // A chunk that differs from an earlier one only in case would take that one's spelling.
    while ((spellings.get(chunk.toLowerCase()) ?? chunk) !== chunk) {
      chunk = nextChunk(rest, chunk.length - 1);
    }
    spellings.set(chunk.toLowerCase(), chunk);
    chunks.push(chunk);
    rest = rest.slice(chunk.length);
  }
  return chunks;
}

/** The first thing that a reader would miss if each line were a row. */
function lossIn(lines: string[]): string | undefined {
  const firstLines = new Map<string, number>();
  for (const [at, line] of lines.entries()) {
    if (line.length > TEXT_LIMIT)
      return `line ${at + 1} is cut at ${TEXT_LIMIT.toLocaleString("en")} characters`;
    if (line.endsWith("  ") && line.trim() && lines[at + 1]?.trim())
      return `line ${at + 1} loses the two spaces that make its line break`;
    const key = line.trimEnd().toLowerCase();
    const first = firstLines.get(key) ?? at;
    if (lines[first]!.trimEnd() !== line.trimEnd())
      return `line ${at + 1} takes the case of line ${first + 1}`;
    firstLines.set(key, first);
  }
  return undefined;
}

/** The columns Line and Text. A chunk has the number of its place, as a line has. */
export function readMarkdown(text: string, { options, notes }: Reading) {
  const lines = text.trimEnd().split("\n");
  const loss =
    options.markdown === undefined || options.markdown === "auto" ? lossIn(lines) : undefined;
  const isChunked =
    options.markdown === "chunks" || (options.markdown === "auto" && loss !== undefined);
  if (loss) {
    notes.push({
      message: `${isChunked ? "The text was loaded in chunks. With a row for each line," : "Each line is a row, so"} ${loss}, as it would in Power BI.`,
      option: "markdown",
      choices: [
        isChunked
          ? { value: "lines", label: "a row for each line" }
          : { value: "chunks", label: "chunks" },
      ],
    });
  }
  const rows = isChunked ? chunksOf(text) : lines;
  const columns: ColumnData[] = [
    { name: "Line", type: "integer", load: () => rows.map((_, at) => at + 1) },
    { name: "Text", type: "text", load: () => rows },
  ];
  return { length: rows.length, columns };
}
