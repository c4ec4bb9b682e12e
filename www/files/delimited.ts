/** Splits delimited text into rows. */
import { greatest, mode } from "d3-array";
import Papa from "papaparse";
import { isFilled, kindOf, type Row } from "./cells.ts";
import { DELIMITERS, Refusal, type Reading } from "./options.ts";
import { hasCommonName, roleOf } from "./row-roles.ts";

/** Stands in for the delimiter of a file with one column. */
const NO_DELIMITER = "\x1f";
const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 2 ** 18;
/** Text is split a piece at a time, so that the page can draw and rows are soon let go. */
const PIECE_LENGTH = 2 ** 18;

/** Rewrites the quoting that people and careless programs produce as the standard's. */
function mendQuotes(text: string, delimiter: string): string {
  const stop = `\\u{${delimiter.codePointAt(0)!.toString(16)}}\\n`;
  const [end, plain] = [` *(?=[${stop}]|$)`, `[^"${stop}]*`];
  const forms = [
    // Sound, but for spaces round it. One that is still open goes on in the next piece.
    `("[^"]*(?:""[^"]*)*(?:"|$))${end}`,
    `"((?:[^"\\\\\\n]|\\\\.)*)"${end}`,
    // Text that only begins with a quoted word.
    `(?="${plain}(?<! )")((?:"${plain}"${plain})+)${end}`,
  ];
  const field = new RegExp(`(?<=^|[${stop}]) *(?:${forms.join("|")})`, "gu");
  return text.replace(field, (_, sound?: string, escaped?: string, bare?: string) => {
    return sound ?? `"${(escaped?.replaceAll('\\"', '"') ?? bare!).replaceAll('"', '""')}"`;
  });
}

/** With more to come, a last row that is not complete is left over as `rest`. */
function split(piece: string, delimiter: string, hasMore: boolean, preview = 0) {
  const parse = (text: string) => {
    const parser = new Papa.Parser({ delimiter, newline: "\n", preview });
    const { data, errors, meta } = parser.parse(text, 0, hasMore) as Papa.ParseResult<string[]>;
    return { data, errors, rest: text.slice(meta.cursor) };
  };
  const parsed = parse(piece);
  const isSound = parsed.errors.length === 0 && !piece.includes(' "');
  return isSound ? parsed : parse(mendQuotes(piece, delimiter));
}

/** Whether the delimiters belong to the values of one column, under a name that has none. */
function isOneColumn(rows: string[][], delimiter: string): boolean {
  const sampled = (cells: string[]) => ({ number: 0, cells, kinds: cells.map(kindOf) });
  const lines = rows.filter((row) => row.length > 1);
  if (lines.every((row) => kindOf(row.join(delimiter)) !== "text")) return true;
  const [first, ...others] = lines.map(sampled);
  const role = roleOf(first!, others);
  if (role === "names") return false;
  const isProse = lines.every((row) => row.slice(1).every((cell) => cell.startsWith(" ")));
  return isProse || (role === "unknown" && hasCommonName(sampled(rows[0]!), []));
}

/** How well a delimiter fits: about the share of rows that it splits evenly, and 0 if it does not. */
function fit(sample: string, delimiter: string, hasMore: boolean): number {
  const { data } = split(sample, delimiter, hasMore, SAMPLE_ROWS);
  const rows = data.filter((row) => row.some(isFilled));
  const parted = rows.filter((row) => row.length > 1);
  if (parted.length === 0 || parted.length < Math.min(rows.length / 2, rows.length - 5)) return 0;
  const width = mode(parted, (row) => row.length);
  const even = parted.filter((row) => row.length === width).length;
  const partsFirst = parted[0] === rows[0];
  if (!partsFirst && (even === 1 || (delimiter !== "\t" && isOneColumn(rows, delimiter)))) return 0;
  // Some exports put a tab beside a value, to keep Excel from changing it.
  const edge = /^[,;]|[,;]$/;
  const isPadding =
    delimiter === "\t" && parted.every((row) => row.some((cell) => edge.test(cell)));
  return isPadding ? 0 : (even + Number(partsFirst) / 2) / rows.length;
}

function guessDelimiter(text: string, { notes }: Reading): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const fits = Object.values(DELIMITERS)
    .filter((delimiter) => sample.includes(delimiter))
    .map((delimiter) => ({ delimiter, score: fit(sample, delimiter, sample !== text) }));
  const best = greatest(fits, ({ score }) => score);
  if (best?.score) return best.delimiter;
  const unquoted = sample.replace(/"[^"]*"/g, "");
  const choices = Object.entries(DELIMITERS)
    .filter(([, delimiter]) => unquoted.includes(delimiter))
    .map(([value]) => ({ value, label: `a ${value} between cells` }));
  if (choices[0]) {
    const message = `Each line was read as one cell, with any ${choices[0].value} as part of its value.`;
    notes.push({ message, option: "delimiter", choices });
  }
  return NO_DELIMITER;
}

/** Whether a quoted cell holds whole rows, as when two stray quotes happen to pair up. */
function holdsRows(row: string[], delimiter: string): boolean {
  return row.some((cell, at) => {
    if (row.length === 1 || !cell.includes("\n") || cell.includes(`${delimiter} `)) return false;
    const lines = `${delimiter.repeat(at)}${cell}${delimiter.repeat(row.length - 1 - at)}`.split(
      "\n",
    );
    return lines.every((line) => line.split(delimiter).length === row.length);
  });
}

async function* rowsOf(text: string, delimiter: string, reading: Reading): AsyncGenerator<Row[]> {
  let [at, before, rest] = [0, 0, ""];
  while (at < text.length) {
    // A cell that is longer than a piece doubles the next, which keeps the work linear.
    const end = text.indexOf("\n", at + Math.max(PIECE_LENGTH, rest.length)) + 1 || text.length;
    const piece = split(rest + text.slice(at, end), delimiter, end < text.length);
    const hasSwallowed = (row: number) => piece.data[row]?.some((cell) => cell.includes("\n"));
    const open = piece.errors.find(
      ({ code, row = 0 }) => code === "MissingQuotes" || hasSwallowed(row),
    );
    if (open) {
      throw new Error(
        `Row ${before + (open.row ?? 0) + 1} of “${reading.file}” opens a quote and never closes it. Close it, and write a quote inside a value twice.`,
      );
    }
    const swallower = piece.data.findIndex((row) => holdsRows(row, delimiter));
    const [name] = Object.entries(DELIMITERS).find(([, each]) => each === delimiter) ?? [];
    if (swallower >= 0 && name && !reading.options.delimiter) {
      throw new Refusal(
        `Row ${before + swallower + 1} of “${reading.file}” opens a quote that takes in the rows below it. Put quotes round that value, and write its own quote twice.`,
        "delimiter",
        [{ value: name, label: "those lines as one cell" }],
      );
    }
    yield piece.data.map((cells, row) => ({ number: before + row + 1, cells }));
    [at, before, rest] = [end, before + piece.data.length, piece.rest];
    await reading.progress(at / text.length);
  }
}

/** The rows of a text, in batches, and what parts their cells. */
export function readDelimited(whole: string, reading: Reading) {
  const [hint = "", declared] = /^"?sep=(.)"?\n/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const given = reading.options.delimiter;
  const delimiter =
    given === "none"
      ? NO_DELIMITER
      : ((given && DELIMITERS[given]) ?? declared ?? guessDelimiter(text, reading));
  return { delimiter, batches: rowsOf(text, delimiter, reading) };
}
