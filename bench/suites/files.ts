// The local host, from choosing a CSV file to its table.
import { median, range } from "d3-array";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "../../cli/serve.ts";
import type { Bench, Suite } from "../bench.ts";
import { count, grows, ms } from "../rows.ts";

const RUNS = 3;
/** Ten times the rows, with room for the garbage collector's larger heap. */
const MOST_GROWTH = 15;

/** Distinct whole numbers, then repeated text, dates and amounts. */
function writeCsv(file: string, megabytes: number): number {
  const regions = ["North", "East", "South", "West", "Central"];
  const lines = ["Order,Region,Product,Day,Amount\n"];
  for (let length = 0, row = 1; length < megabytes * 1e6; row++) {
    const day = new Date(Date.UTC(2020, 0, 1 + (row % 1500))).toISOString().slice(0, 10);
    const amount = (((row * 7919) % 1_000_000) / 100).toFixed(2);
    lines.push(`${row},${regions[row % 5]},"Product ${row % 997}, boxed",${day},${amount}\n`);
    length += lines[row]!.length;
  }
  writeFileSync(file, lines.join(""));
  return lines.length - 1;
}

async function load(bench: Bench, megabytes: number): Promise<{ time: number; rows: string }> {
  const folder = mkdtempSync(join(tmpdir(), "ochre-bench-"));
  const file = join(folder, "orders.csv");
  const rows = count(writeCsv(file, megabytes));
  const host = await serve({ packages: [] });
  const once = () =>
    bench.sandbox.inPage(async (page) => {
      await page.goto(host.url);
      await page.waitForFunction("window.report");
      const start = performance.now();
      await page.locator("input[type=file]").setInputFiles(file);
      await page.getByText(`with ${rows} rows`).waitFor({ timeout: 600_000 });
      return performance.now() - start;
    });
  try {
    return { time: median(await Promise.all(range(RUNS).map(once)))!, rows };
  } finally {
    await host.close();
    rmSync(folder, { recursive: true });
  }
}

export default {
  async csv(bench) {
    const [small, large] = [await load(bench, 9), await load(bench, 90)];
    const work = (size: number, rows: string) =>
      `The local host opens a ${size} MB CSV, ${rows} rows`;
    return [
      {
        work: work(9, small.rows),
        ochre: ms(small.time),
        amount: small.time,
        against: "",
        result: "",
        target: "",
      },
      grows(work(90, large.rows), large.time, small.time, "9 MB", MOST_GROWTH),
    ];
  },
} satisfies Suite;
