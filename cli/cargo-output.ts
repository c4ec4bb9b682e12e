// Folds cargo's line for each crate into one line of progress. Warnings and errors still show.
import { stripVTControlCharacters } from "node:util";
import { clearProgress, progress } from "./report";

const STATUS =
  /^ *(Adding|Blocking|Checking|Compiling|Download(?:ed|ing)|Finished|Install(?:ed|ing)|Locking|Replac(?:ed|ing)|Updating) (\S+)/;

/** Gives the `onLine` for a cargo command. `title` says what it does. */
export function foldCargo(title: string): (line: string) => void {
  let crates = 0;
  return (line) => {
    const [, verb, name] = STATUS.exec(stripVTControlCharacters(line)) ?? [];
    if (verb === "Compiling") progress(`${title}: crate ${++crates}, ${name}`);
    else if (verb?.startsWith("Download")) progress(`${title}: downloading crates`);
    else if (verb === "Blocking") progress(`${title}: waiting for another cargo`);
    else clearProgress();
    if (!verb) console.error(line);
  };
}
