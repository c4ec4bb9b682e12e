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
  let first = 0;
  for (let index = 0; index < firsts.length; index++) {
    const value = values[from + index];
    // Rows mostly repeat a value, or go through the same values again.
    if (index === 0 || value !== values[from + first]) {
      const isNext = first + 1 < index && value === values[from + first + 1];
      first = (isNext ? firsts[first + 1] : seen.get(value)) ?? index;
      if (first === index) seen.set(value, index);
    }
    firsts[index] = first;
  }
}

export const columns = { copyNumbers, copyInstants, copyFirsts };
