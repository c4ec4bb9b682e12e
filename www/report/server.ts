/** What the page fetches from the server that serves it. */
import type { SavedReport } from "./state.ts";

export async function download(folder: string, file: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(`${folder}/${encodeURIComponent(file)}`);
  if (!response.ok) throw new Error(`The server has no “${file}”.`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function servedPackageNames(): Promise<string[]> {
  return (await (await fetch("packages.json")).json()) as string[];
}

/** `opening` names the data files to open in the report, and the packages to put on its page. */
type ServedReport = SavedReport & { opening?: { files: string[]; visuals: string[] } };

export async function servedReport(): Promise<ServedReport> {
  return (await (await fetch("report.json")).json()) as ServedReport;
}
