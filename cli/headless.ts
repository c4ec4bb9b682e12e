// The local host together with a headless browser, for the commands that need no window.

import { chromium, type Browser } from "playwright-core";
import { Failure } from "./report";
import { serve, type ServeOptions } from "./serve";
import { chromium as findChromium } from "./setup/browsers";

/** No name resolves and no proxy is asked, which also stops what a page cannot intercept. */
const OFFLINE = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"];

export async function withHeadlessHost<Result>(
  { isOffline, ...served }: ServeOptions & { isOffline?: boolean },
  use: (browser: Browser, url: string) => Promise<Result>,
): Promise<Result> {
  const executablePath = await findChromium();
  const host = await serve(served);
  let browser: Browser | undefined;
  try {
    browser = await chromium
      .launch({ executablePath, args: isOffline ? OFFLINE : [] })
      .catch((error: Error) => {
        throw new Failure(
          `The browser did not start: ${error.message.split("\n")[0]}`,
          "Install Chromium, Chrome or Edge, or put its path in OCHRE_CHROMIUM.",
        );
      });
    return await use(browser, host.url);
  } finally {
    await Promise.all([browser?.close(), host.close()]);
  }
}

/** Gives up on work in the page, which a visual that never returns would hold up for ever. */
export async function within<Result>(
  ms: number,
  work: Promise<Result>,
  late: () => Error,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => (timer = setTimeout(() => reject(late()), ms)));
  return Promise.race([work, timeout]).finally(() => clearTimeout(timer));
}
