import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished, vi } from "vitest";
import { ochreRoot } from "../../cli/paths";
import { chromium as findChromium } from "../../cli/setup/browsers";

export const OCHRE = [process.execPath, join(ochreRoot, "cli/ochre.js")];

/** A folder that is removed after the file's tests. Its name has a space, as Windows homes do. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "ochre test ")));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Both files of a package, whole. The local host reads only what it needs. */
export function openPackage(bytes) {
  const entries = unzipSync(bytes);
  const index = JSON.parse(strFromU8(entries["package.json"]));
  return { index, resource: JSON.parse(strFromU8(entries[index.resources[0].file])) };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a command that keeps running. `printed` waits for the next output that matches. */
export function launch([program, ...args], { cwd, env } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const closed = once(child, "exit");
  let unread = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => (unread += text));
  }
  return {
    async printed(pattern) {
      const isOver = () => pattern.test(unread) || child.exitCode !== null;
      await vi.waitUntil(isOver, { timeout: 15 * 60_000 });
      expect(unread).toMatch(pattern);
      const match = pattern.exec(unread);
      unread = unread.slice(match.index + match[0].length);
      return match;
    },
    async stop() {
      child.kill("SIGKILL");
      await closed;
    },
  };
}

/** Opens the address that a launched server prints. Both end with the test. */
export async function pageOf(server) {
  onTestFinished(server.stop);
  const [url] = await server.printed(/http:\/\/\S+(?=\s)/);
  const browser = await chromium.launch({ executablePath: await findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}
