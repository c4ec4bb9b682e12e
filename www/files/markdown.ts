/** Makes rows of a document, for a model that cuts long text, trims spaces and ignores case. */
import { TEXT_LIMIT, type ColumnData } from "../model/table.ts";
import type { Reading } from "./options.ts";

/** Leaves room below the cell's limit, at which Ochre warns that a text has been cut. */
const CHUNK_LENGTH = 30_000;

/** Where a chunk may end, at `limit` or before: after a line break, or else inside a long line. */
function chunkEnd(text: string, start: number, limit: number): number {
  if (limit >= text.length) return text.length;
  const piece = text.slice(start, limit);
  const lineEnd = piece.lastIndexOf("\n") + 1;
  // A chunk of white space alone would be read as blank.
  if (piece.slice(0, lineEnd).trim() !== "") return start + lineEnd;
  const { length } = piece
    .trimEnd()
    .replace(/[\ud800-\udbff]$/, "")
    .trimEnd();
  if (length > 0) return start + length;
  throw new Error(
    `The document has ${CHUNK_LENGTH.toLocaleString("en")} spaces or line breaks in a row, which Power BI would lose. Remove them.`,
  );
}

/** Pieces that the model stores unchanged, and that join to the text with a line break at its end. */
export function chunksOf(document: string): string[] {
  const text = `${document.trimEnd()}\n`;
  const chunks: string[] = [];
  const spellings = new Map<string, string>();
  for (let start = 0; start < text.length;) {
    let chunk = text.slice(start, chunkEnd(text, start, start + CHUNK_LENGTH));
    // A chunk that differs from an earlier one only in case would take that one's spelling.
    while ((spellings.get(chunk.toLowerCase()) ?? chunk) !== chunk) {
      chunk = text.slice(start, chunkEnd(text, start, start + chunk.length - 1));
    }
    spellings.set(chunk.toLowerCase(), chunk);
    chunks.push(chunk);
    start += chunk.length;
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
