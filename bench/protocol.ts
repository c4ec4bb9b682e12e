// What the benchmark's command and its sandboxed frames tell each other.

/** A package's or a peer's script and style sheet, as text. */
export interface Library {
  script: string;
  style: string;
}

export const VIEWPORT = { width: 1000, height: 560 };
export const WINDOW_ROWS = 30_000;
export const MOST_ROWS = 1_048_576;
