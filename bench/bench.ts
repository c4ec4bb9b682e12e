// What a suite measures with.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readPackage } from "../www/files/package.ts";
import { peers } from "./libraries.ts";
import type { Library } from "./protocol.ts";
import type { Row } from "./rows.ts";
import { callIn, type Sandbox } from "./sandbox.ts";

/** The default export of a file in `suites`. `npm run bench -- SUITE.NAME` runs one entry. */
export type Suite = Record<string, (bench: Bench) => Promise<Row | Row[]> | Row | Row[]>;

/** A frame's measurements as Node calls them: with the library's name in place of its text. */
type Remote<Measurements> = {
  [Name in keyof Measurements]: Measurements[Name] extends (
    library: Library,
    ...rest: infer Rest
  ) => infer Outcome
    ? (library: string, ...rest: Rest) => Promise<Awaited<Outcome>>
    : never;
};

/** Measures one folder of packages. */
export class Bench {
  readonly #timesAsked = new Map<string, number>();

  constructor(
    readonly sandbox: Sandbox,
    readonly folder: string,
    /** Shared with the bench of another folder, so that both face the same figures of the peers. */
    private readonly peerOutcomes: Map<string, Promise<unknown>>,
  ) {}

  packageBytes(name: string): Buffer {
    return readFileSync(join(this.folder, `${name}.pbiviz`));
  }

  /** A peer or a package by its name. Several are joined with a plus, as in "marked+echarts". */
  library(names: string): Library {
    const parts = names
      .split("+")
      .map((name) => peers[name]?.() ?? readPackage(name, this.packageBytes(name)));
    return {
      script: parts.map(({ script }) => script).join("\n;"),
      style: parts.map(({ style }) => style).join("\n"),
    };
  }

  /** The exports of `suites/FILE.frame.ts`. Each call runs alone, in a new frame. */
  frame<Measurements>(file: string): Remote<Measurements> {
    const remote =
      (name: string) =>
      (library: string, ...rest: unknown[]) =>
        this.#shared(library, JSON.stringify([file, name, library, rest]), () =>
          this.sandbox.inFrames(file, 1, ([frame]) =>
            callIn(frame!, name, this.library(library), ...rest),
          ),
        );
    return new Proxy({}, { get: (_, name: string) => remote(name) }) as Remote<Measurements>;
  }

  #shared(library: string, call: string, measure: () => Promise<unknown>): Promise<unknown> {
    if (!library.split("+").every((name) => peers[name])) return measure();
    const turn = (this.#timesAsked.get(call) ?? 0) + 1;
    this.#timesAsked.set(call, turn);
    const outcome = this.peerOutcomes.get(turn + call) ?? measure();
    this.peerOutcomes.set(turn + call, outcome);
    return outcome;
  }
}
