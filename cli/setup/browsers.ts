import { existsSync } from "node:fs";
import { join } from "node:path";
import { onPath } from "../process";
import { Failure, warn } from "../report";
import { aptInstall, hasApt } from "./apt";

interface Browser {
  title: string;
  /** The environment variable that overrides the search, and passes its result to other commands. */
  variable: string;
  programs: string[];
  /** Relative to the folders where Windows and macOS keep applications. */
  applications: string[];
  debian: string[];
}

const APPLICATION_FOLDERS = [
  process.env.PROGRAMFILES,
  process.env["PROGRAMFILES(X86)"],
  process.env.LOCALAPPDATA,
  "/Applications",
].filter((folder) => folder !== undefined);

/** Other distributions have apt too, and other names for their browsers. */
async function tryAptInstall(names: string[]): Promise<void> {
  await aptInstall(names).catch((error: Error) => warn(error.message));
}

async function provide({
  title,
  variable,
  programs,
  applications,
  debian,
}: Browser): Promise<string> {
  const chosen = process.env[variable];
  if (chosen) {
    if (existsSync(chosen)) return chosen;
    throw new Failure(
      `${variable} names ${chosen}, which does not exist.`,
      "Correct it or unset it.",
    );
  }
  const find = () =>
    programs.map(onPath).find(Boolean) ??
    applications
      .flatMap((path) => APPLICATION_FOLDERS.map((folder) => join(folder, path)))
      .find(existsSync);
  if (!find() && hasApt()) await tryAptInstall(debian);
  const found = find();
  if (!found)
    throw new Failure(`${title} was not found.`, `Install it, or set ${variable} to its program.`);
  return (process.env[variable] = found);
}

export function chromium(): Promise<string> {
  return provide({
    title: "Chromium, Chrome or Edge",
    variable: "OCHRE_CHROMIUM",
    // The shell starts pages in a quarter of the time, and nothing here needs a window.
    programs: [
      "chromium-headless-shell",
      "chromium",
      "chromium-browser",
      "google-chrome",
      "microsoft-edge",
    ],
    applications: [
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
      "Google Chrome.app/Contents/MacOS/Google Chrome",
      "Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    ],
    debian: ["chromium-headless-shell", "fonts-liberation"],
  });
}

export function firefox(): Promise<string> {
  return provide({
    title: "Firefox",
    variable: "OCHRE_FIREFOX",
    programs: ["firefox", "firefox-esr"],
    applications: ["Mozilla Firefox/firefox.exe", "Firefox.app/Contents/MacOS/firefox"],
    debian: ["firefox-esr", "fonts-liberation"],
  });
}

/** The driver for the installed Chromium. */
export async function chromedriver(): Promise<string> {
  if (!onPath("chromedriver") && hasApt()) await tryAptInstall(["chromium-driver"]);
  const found = onPath("chromedriver");
  if (found) return found;
  throw new Failure(
    "chromedriver was not found.",
    "Install the one for your Chrome, and put it on PATH.",
  );
}

/** Tests draw emoji and Chinese text. Windows and macOS come with fonts for both. */
export async function testFonts(): Promise<void> {
  if (!hasApt()) return;
  await aptInstall([
    "fonts-liberation",
    "fonts-dejavu-core",
    "fonts-noto-color-emoji",
    "fonts-wqy-microhei",
  ]);
}
