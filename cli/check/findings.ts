// What a check has found, and how it is printed.

import type { Value } from "../../www/model/value.ts";
import { wallClock } from "../../www/model/value.ts";
import type { Settings } from "../../www/query/settings.ts";
import type { Environment } from "../../www/report/state.ts";
import type { Binding } from "./bindings";
import type { Row } from "./rows";

/** Everything that the visual is given in one trial. */
export interface Input {
  name: string;
  fields: Binding;
  /** The name of a set of rows. */
  rows: string;
  size: [width: number, height: number];
  settings?: Settings;
  environment?: Partial<Environment>;
  /** It is then fair to end with `renderingFailed`. */
  mayBeRefused?: boolean;
}

export interface Finding {
  /** A fault fails the check, and a warning does not. */
  severity: "fault" | "warning";
  message: string;
}

const ROWS_SHOWN = 3;
const NAMES_SHOWN = 4;

const clipped = (text: string, length: number) =>
  text.length > length ? `${text.slice(0, length)}…` : text;

function written(value: Value | undefined): string {
  if (value instanceof Date) return wallClock(value).slice(0, 10);
  return typeof value === "string" ? JSON.stringify(clipped(value, 30)) : String(value ?? "blank");
}

export const counted = (count: number, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function describe({ name, fields, size, settings = {} }: Input, rows: Row[]): string[] {
  const wells = Object.entries(fields).map(([role, list]) => `${role}=${list.join("+")}`);
  const columns = Object.values(fields)
    .flat()
    .map((field) => field.replace(/^\w+:/, ""));
  const shown = rows
    .slice(0, ROWS_SHOWN)
    .map((row) => `(${columns.map((each) => written(row[each])).join(", ")})`);
  const set = Object.entries(settings).map(([path, value]) => `${path}=${written(value as Value)}`);
  return [
    `Input:    ${name}, at ${size.join(" × ")}`,
    `Fields:   ${wells.join(", ") || "none"}`,
    ...(wells.length > 0
      ? [
          `Rows:     ${[counted(rows.length, "row"), ...shown].join(" ")}${rows.length > ROWS_SHOWN ? " …" : ""}`,
        ]
      : []),
    ...(set.length > 0 ? [`Settings: ${set.join(", ")}`] : []),
  ];
}

/** Messages that differ only in their numbers, or in a value that they quote last, are one finding. */
const keyOf = ({ message }: Finding) => message.replace(/, ".*"\.$/, "").replace(/-?[\d.]+/g, "0");

export class Findings {
  #found = new Map<string, Finding & { inputs: Input[] }>();

  has(finding: Finding): boolean {
    return this.#found.has(keyOf(finding));
  }

  add(finding: Finding, input: Input): void {
    const found = this.#found.get(keyOf(finding)) ?? { ...finding, inputs: [] };
    if (!found.inputs.includes(input)) found.inputs.push(input);
    this.#found.set(keyOf(finding), found);
  }

  count(severity: Finding["severity"]): number {
    return [...this.#found.values()].filter((each) => each.severity === severity).length;
  }

  /** Faults first, each with the first input that caused it and the names of the others. */
  lines(rows: Map<string, Row[]>): string[] {
    const sorted = [...this.#found.values()].sort((a, b) => a.severity.localeCompare(b.severity));
    return sorted.flatMap(({ severity, message, inputs: [first, ...others] }) => {
      const names = [...new Set(others.map(({ name }) => name))].filter(
        (name) => name !== first!.name,
      );
      if (names.length > NAMES_SHOWN)
        names.splice(NAMES_SHOWN, Infinity, `${names.length - NAMES_SHOWN} more`);
      const details = [
        ...describe(first!, rows.get(first!.rows) ?? []),
        ...(names.length > 0 ? [`Also:     ${names.join("; ")}`] : []),
      ];
      const heading = `${severity === "fault" ? "Fault" : "Warning"}: ${clipped(message, 300)}`;
      return [heading, ...details.map((line) => `    ${line}`), ""];
    });
  }
}
