// Copies the host's columns into wasm memory, which Rust could only do with a call for each cell.

function copyNumbers(values: unknown[], from: number, numbers: Float64Array): number {
  let nonFinite = 0;
  for (let index = 0; index < numbers.length; index++) {
    const value = values[from + index];
    if (Number.isFinite(value)) {
      numbers[index] = value as number;
    } else {
      numbers[index] = NaN;
      if (typeof value === "number") nonFinite++;
    }
  }
  return nonFinite;
}

function copyInstants(
  values: (Partial<Date> | null)[],
  from: number,
  instants: Float64Array,
): void {
  for (let index = 0; index < instants.length; index++) {
    instants[index] = values[from + index]?.getTime?.() ?? NaN;
  }
}

function copyFirsts(values: unknown[], from: number, firsts: Uint32Array): void {
  const seen = new Map<unknown, number>();
  for (let index = 0; index < firsts.length; index++) {
    const value = values[from + index];
    const first = seen.get(value);
    if (first === undefined) seen.set(value, index);
    firsts[index] = first ?? index;
  }
}

export const columns = { copyNumbers, copyInstants, copyFirsts };
