/** Turns a file's bytes into text. */
import { decodeAs, encodingNamed } from "./encodings.ts";
import { Refusal, type Reading } from "./options.ts";

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** UTF-16 with no mark shows as zeros in every other byte, at least in its separators and digits. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 4096);
  const [even = 0, odd = 0] = [0, 1].map(
    (side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  if (Math.max(even, odd) <= head.length / 16) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function lineOf(text: string, character: string): number {
  return text.slice(0, text.indexOf(character)).split("\n").length;
}

function notText(file: string): Error {
  return new Error(`“${file}” is not text, or is in UTF-32. Save it as text in UTF-8.`);
}

function count(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, "").length;
}

async function decodeLegacy(bytes: Uint8Array, reading: Reading): Promise<string> {
  const lossy = new TextDecoder().decode(bytes);
  // Short words in a double-byte encoding are often valid UTF-8 by chance, but not whole lines.
  const soundLines = lossy.replace(/^.*\ufffd.*$/gm, "");
  if (count(soundLines, /[\u0080-\ufffc]/g) >= count(lossy, /\ufffd/g) || markedEncoding(bytes)) {
    throw new Refusal(
      `Line ${lineOf(lossy, "\ufffd")} of “${reading.file}” has a byte that is not UTF-8, unlike the rest. Correct that line.`,
      "encoding",
      [{ value: "windows-1252", label: "windows-1252" }],
    );
  }
  const { guessCodePage } = await import("./code-pages.ts");
  return guessCodePage(bytes, reading);
}

/** Reads the encoding that is given, or else the one that the bytes show or suggest. */
export async function decodeText(bytes: Uint8Array, reading: Reading): Promise<string> {
  const { file, options } = reading;
  const given = options.encoding && encodingNamed(options.encoding);
  const shown = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  // The name “utf-16” leaves the order of the bytes to the file.
  const isSettled = given && !(given.startsWith("utf-16") && shown?.startsWith("utf-16"));
  const encoding = isSettled ? given : (shown ?? "utf-8");
  const text = decodeAs(encoding, bytes);
  if (text === undefined && encoding === "utf-8" && bytes.includes(0)) throw notText(file);
  if (text?.includes("\0")) {
    if (count(text, /\0/g) > text.length / 16) throw notText(file);
    throw new Error(`Line ${lineOf(text, "\0")} of “${file}” has a null character. Remove it.`);
  }
  if (text !== undefined) return text;
  if (!given && encoding === "utf-8") return decodeLegacy(bytes, reading);
  const line = lineOf(new TextDecoder(encoding).decode(bytes), "\ufffd");
  throw new Error(`Line ${line} of “${file}” is not ${encoding}. Name the file's own encoding.`);
}

/** Text as it was typed, whatever marks and line ends an editor has added. */
export function typedText(decoded: string): string {
  const text = decoded.replace(/^\uFEFF+/, "").replace(/\r+\n?/g, lineEnds);
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** A file that has been converted twice ends its lines with two returns and a line feed. */
function lineEnds(run: string): string {
  return run.endsWith("\n") ? "\n" : "\n".repeat(run.length);
}
