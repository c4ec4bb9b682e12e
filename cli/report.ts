// Progress goes to stderr, so that a command's own output can be piped.

/** A failure that the user can put right. It is printed without a stack trace. */
export class Failure extends Error {
  constructor(cause: string, remedy: string) {
    super(`${cause}\n${remedy}`);
  }
}

const listeners = new Set<(message: string) => void>();
let hasProgressLine = false;

/** Takes the progress line away, so that other output starts on a clean one. */
export function clearProgress(): void {
  if (hasProgressLine) process.stderr.write("\r\x1b[K");
  hasProgressLine = false;
}

/** Shows a line that the next one replaces. A log, which cannot do that, gets none. */
export function progress(message: string): void {
  listeners.forEach((listener) => listener(message));
  if (!process.stderr.isTTY) return;
  clearProgress();
  process.stderr.write(`  ${message}`.slice(0, process.stderr.columns - 1));
  hasProgressLine = true;
}

/** Passes on everything that `say` and `progress` show. */
export function onProgress(listener: (message: string) => void): void {
  listeners.add(listener);
}

export function say(message: string): void {
  listeners.forEach((listener) => listener(message));
  clearProgress();
  console.error(`• ${message}`);
}

export function warn(message: string): void {
  clearProgress();
  console.error(`! ${message}`);
}

export function complain(error: unknown): void {
  clearProgress();
  console.error(`\nochre: ${error instanceof Error ? error.message : String(error)}`);
  const isBug = error instanceof TypeError || error instanceof ReferenceError;
  if (isBug && !("code" in error)) console.error(error.stack);
}

/** Starts a clock. The result reads it, as "4.2 s" or "3 min 5 s". */
export function stopwatch(): () => string {
  const start = performance.now();
  return () => {
    const seconds = (performance.now() - start) / 1000;
    if (seconds < 60) return `${seconds.toFixed(1)} s`;
    return `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
  };
}
