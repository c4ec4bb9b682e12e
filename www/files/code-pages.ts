/** Guesses the encoding of text that is not Unicode. It loads on demand: the detector is 1 MB. */
import { sort } from "d3-array";
import { detectAll } from "jschardet";
import { decodeAs } from "./encodings.ts";
import { quoted, type Reading } from "./options.ts";

const WESTERN = "windows-1252";

/** The detector's names for the encodings that browsers can decode, with the standard's. */
const ENCODINGS: Record<string, string> = {
  ...Object.fromEntries(
    [0, 1, 2, 3, 4, 5, 6, 7, 8].map((page) => [`windows-125${page}`, `windows-125${page}`]),
  ),
  "iso-8859-1": WESTERN,
  "iso-8859-2": "iso-8859-2",
  "iso-8859-5": "iso-8859-5",
  "iso-8859-7": "iso-8859-7",
  "koi8-r": "koi8-r",
  "koi8-u": "koi8-u",
  ibm866: "ibm866",
  macroman: "macintosh",
  cp874: "windows-874",
  "tis-620": "windows-874",
  cp932: "shift_jis",
  shift_jis: "shift_jis",
  "euc-jp": "euc-jp",
  cp949: "euc-kr",
  "euc-kr": "euc-kr",
  gb18030: "gb18030",
  big5: "big5",
};

/** The accented letters of the main languages of each Latin code page. */
const ALPHABETS: Record<string, string[]> = {
  [WESTERN]: ["äöüßé", "àâçéèêëîïôœùûü", "áéíóúüñ", "àèéìòù", "áàâãçéêíóôõú", "åäöæøé"],
  "windows-1250": [
    "áčďéěíňóřšťúůýž",
    "áäčďéíĺľňóôŕšťúýž",
    "ąćęłńóśźż",
    "áéíóöőúüű",
    "čćđšž",
    "ăâîşţ",
  ],
  "windows-1254": ["âçğıîöşûü"],
  "windows-1257": ["ąčęėįšųūž", "āčēģīķļņšūž"],
};
/** What the wrong Latin code page makes of letters: signs inside words, and long runs. */
const GARBLED =
  /[\u0080-\u009f]|\p{L}(?![’´®™°²³µ·–—…“”„«»€\u00a0\u00ad])[^\p{L}\p{ASCII}]\p{L}|[£¥]\p{L}|(\P{ASCII})(?!\1)\P{ASCII}{3}/u;
const WESTERN_WEIGHT = 1.2;
const LANGUAGE_WEIGHT = 1.6;
/** Below this, the detector's confidence means nothing. */
const NOISE = 0.03;
const SAMPLE_BYTES = 2 ** 16;
const CHOICES = 3;

/** The lines that tell encodings apart, which may lie anywhere in a long file. */
function tellingLines(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (bytes[at]! < 0x80) continue;
    let start = at;
    while (start > 0 && bytes[start - 1]! > 13) start--;
    while (at < bytes.length && bytes[at]! > 13) at++;
    for (const byte of bytes.subarray(start, at)) sample.push(byte);
    sample.push(10);
  }
  return Uint8Array.from(sample);
}

function isOneLanguage(encoding: string, sample: Uint8Array): boolean {
  const text = decodeAs(encoding, sample)?.toLowerCase() ?? "";
  const letters = [...new Set(text.match(/(?![ºªµ\p{ASCII}])\p{L}/gu))];
  const holds = (alphabet: string) => letters.every((letter) => alphabet.includes(letter));
  return ALPHABETS[encoding]?.some(holds) ?? false;
}

/** The likeliest first. */
function candidates(sample: Uint8Array): string[] {
  const odds = new Map<string, number>();
  for (const { encoding, confidence } of detectAll(sample, { minimumThreshold: 0 })) {
    const name = ENCODINGS[encoding?.toLowerCase() ?? ""];
    if (name && !odds.has(name)) odds.set(name, confidence);
  }
  // On a few cells the detector is unsure, so what is common and what spells a language count too.
  const weight = (encoding: string) => {
    const isLatin = encoding in ALPHABETS && !GARBLED.test(decodeAs(encoding, sample) ?? "");
    const spells = isLatin && isOneLanguage(encoding, sample);
    const prior = isLatin && encoding === WESTERN ? WESTERN_WEIGHT ** (spells ? 3 : 1) : 1;
    return ((odds.get(encoding) ?? 0) + NOISE) * prior * (spells ? LANGUAGE_WEIGHT : 1);
  };
  return sort(new Set([...odds.keys(), WESTERN]), (encoding) => -weight(encoding));
}

/** Decodes with the best guess, and notes how the others would spell a word. */
export function guessCodePage(bytes: Uint8Array, { file, notes }: Reading): string {
  const sample = tellingLines(bytes);
  const readings = candidates(sample).flatMap((encoding) => {
    const words = decodeAs(encoding, sample)?.split(/[\s,;|"]+/);
    return words ? [{ encoding, words }] : [];
  });
  for (const { encoding, words } of readings) {
    const text = decodeAs(encoding, bytes);
    if (text === undefined) continue;
    const choices = readings.flatMap((other) => {
      const differing = other.words.find((word, at) => word !== words[at]);
      if (differing === undefined) return [];
      return [
        { value: other.encoding, label: `${other.encoding}, which gives ${quoted(differing)}` },
      ];
    });
    const example = words.find((word) => /\P{ASCII}/u.test(word)) ?? "";
    notes.push({
      message: `The encoding is not UTF-8, and was guessed to be ${encoding}, which gives ${quoted(example)}.`,
      option: "encoding",
      choices: choices.slice(0, CHOICES),
    });
    return text;
  }
  throw new Error(`“${file}” is in no encoding that browsers know. Save it as UTF-8.`);
}
