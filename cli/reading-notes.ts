// Puts what the file reader skipped or guessed in terms of the commands' flags.

import { basename } from "node:path";
import type { Choice, Note } from "../www/files/options.ts";
import { warn } from "./report";

/** The flags that would change the outcome, such as `--header 1 or --header none`. */
export function flagsFor({ option, choices = [] }: Note): string {
  const flag = option?.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
  const typed = ({ value, label }: Choice) => {
    const word = /^[\w.-]+$/.test(String(value)) ? value : `"${value}"`;
    const [example] = option === "encoding" ? (/“.*”/.exec(label) ?? []) : [];
    return `--${flag} ${word}${example ? ` (${example})` : ""}`;
  };
  return choices.map(typed).join(" or ");
}

export function printNotes(file: string, notes: Note[]): void {
  for (const note of notes) {
    const flags = flagsFor(note);
    warn(`${basename(file)}: ${note.message}${flags && `\n  To choose otherwise: ${flags}.`}`);
  }
}
