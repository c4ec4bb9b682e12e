/** What a file can leave open, and how the reader tells of what it chose. */
import type { DateOrder } from "./dates.ts";
import type { Decimal } from "./numbers.ts";

/** In order of preference: a file that splits evenly at semicolons and commas has decimal commas. */
export const DELIMITERS = { tab: "\t", semicolon: ";", comma: ",", bar: "|" } as const;

/** Each is worked out from the file unless it is given. */
export interface ReadOptions {
  /** A label of the WHATWG Encoding Standard, such as `windows-1250`. */
  encoding?: string;
  /** `none` reads each line as one cell. */
  delimiter?: keyof typeof DELIMITERS | "none";
  /** The name of a workbook's sheet, or the path of a list in a JSON file. */
  sheet?: string;
  /** The row that names the columns, counted from 1. */
  header?: number | "none";
  /** How many filled rows at the end are not data. */
  footer?: number;
  dateOrder?: DateOrder;
  decimal?: Decimal;
  /** How markdown becomes rows. `auto` takes chunks where lines would lose something. */
  markdown?: "lines" | "chunks" | "auto";
}

/** The values of the options that are words. */
export const WORDS = {
  delimiter: [...Object.keys(DELIMITERS), "none"],
  dateOrder: ["dmy", "mdy"],
  decimal: ["point", "comma"],
  markdown: ["lines", "chunks", "auto"],
} satisfies Partial<Record<keyof ReadOptions, string[]>>;

/** Scripts and saved reports can hold anything. */
export function checkOptions(options: ReadOptions): void {
  const refuse = (option: keyof ReadOptions, remedy: string) =>
    new Error(`The option ${option} cannot be “${options[option]}”. Use ${remedy}.`);
  const { header = "none", footer = 0 } = options;
  if (header !== "none" && !(Number.isInteger(header) && header > 0))
    throw refuse("header", "a row's number, or none");
  if (!(Number.isInteger(footer) && footer >= 0)) throw refuse("footer", "a count of rows");
  for (const option of ["delimiter", "markdown"] as const) {
    const word = options[option];
    if (word !== undefined && !WORDS[option].includes(word))
      throw refuse(option, WORDS[option].join(", "));
  }
}

export interface Choice {
  value: string | number;
  label: string;
}

/** Something that the reader skipped or guessed, and the values of an option that would change it. */
export interface Note {
  message: string;
  option?: keyof ReadOptions;
  choices?: Choice[];
}

/** A file that is not read as it stands, though it could be with one of these choices. */
export class Refusal extends Error implements Note {
  readonly option: keyof ReadOptions;
  readonly choices: Choice[];

  constructor(message: string, option: keyof ReadOptions, choices: Choice[]) {
    super(message);
    this.option = option;
    this.choices = choices;
  }
}

/** A sound file that can be read in two ways, with nothing in it to tell which. */
export class Ambiguity extends Refusal {}

/** One file on its way to becoming a table. */
export interface Reading {
  file: string;
  options: ReadOptions;
  notes: Note[];
  /** Takes the share of the rows that has been read. The page draws while this is awaited. */
  progress(share: number): Promise<void> | void;
}

export function readingOf(
  file: string,
  options: ReadOptions = {},
  progress: Reading["progress"] = () => {},
): Reading {
  return { file, options, notes: [], progress };
}

const QUOTED_LENGTH = 40;

/** A file's own text in a message: on one line, and cut if it is long. */
export function quoted(text: string): string {
  const letters = [
    ...text
      .slice(0, 4 * QUOTED_LENGTH)
      .trim()
      .replace(/\s+/g, " "),
  ];
  return `“${letters.slice(0, QUOTED_LENGTH).join("")}${letters.length > QUOTED_LENGTH ? "…" : ""}”`;
}
