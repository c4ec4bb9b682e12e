import type { Identity } from "../data-view.ts";
import { identityClass, Members } from "./members.ts";

/**
 * The numbers by which a visual knows identities. Each query counts from 0 in order of arrival,
 * since an identity filter lists positions. The page's numbers hold for the whole report.
 */
export class Numbering {
  members = new Members();
  #Identity = identityClass(this.members);
  /** Each page index's position, or -1. A Map would double the time that a million rows take. */
  #positions = new Int32Array();
  #pageIndexes: number[] = [];
  /** XORed into every position, so that a stale identity names some other member. */
  #mask = 0;

  startQuery(isScrambled = false): void {
    this.members = new Members();
    this.#Identity = identityClass(this.members);
    this.#positions.fill(-1);
    this.#pageIndexes = [];
    this.#mask = isScrambled ? (this.#mask % 7) + 1 : 0;
  }

  toVisual(pageIndex: number): Identity {
    if (pageIndex >= this.#positions.length) {
      const grown = new Int32Array(2 * (pageIndex + 1)).fill(-1);
      grown.set(this.#positions);
      this.#positions = grown;
    }
    if (this.#positions[pageIndex] === -1)
      this.#positions[pageIndex] = this.#pageIndexes.push(pageIndex) - 1;
    return new this.#Identity(this.#positions[pageIndex]! ^ this.#mask);
  }

  /** Undefined for a number that this query has not given out. */
  toPage(index: unknown): number | undefined {
    return Number.isInteger(index) ? this.#pageIndexes[(index as number) ^ this.#mask] : undefined;
  }
}
