// Deflate does badly on tables of numbers and pointers, such as those of HTML's entities and of
// Unicode. Written column by column, as in Parquet or HDF5, they shrink by a third or more.
//
// Each whole chunk has one byte after the data. Zero leaves the chunk alone. Otherwise it is the
// width of a row, plus `DIFFERENCES` where each byte is written as the step from the one above it.
import { deflateRawSync } from "node:zlib";

/** A multiple of every width. shim/inflate has it too. */
const CHUNK = 4800;
const DIFFERENCES = 0x80;
const FILTERS = [2, 4, 8, 12, 16, 24].flatMap((width) => [width, width | DIFFERENCES]);
/** A shuffled chunk no longer matches its neighbours, so it has to gain more than that loses. */
const WORTHWHILE = 0.9;

function byColumns(chunk: Buffer, filter: number): Buffer {
  const width = filter & ~DIFFERENCES;
  const columns = Buffer.alloc(CHUNK);
  for (let at = 0; at < CHUNK; at++) {
    const above = filter & DIFFERENCES ? (chunk[at - width] ?? 0) : 0;
    columns[(at % width) * (CHUNK / width) + Math.floor(at / width)] = chunk[at]! - above;
  }
  return columns;
}

function bestFilter(chunk: Buffer): number {
  const sizes = FILTERS.map((filter) => deflateRawSync(byColumns(chunk, filter)).length);
  const least = Math.min(...sizes);
  return least < deflateRawSync(chunk).length * WORTHWHILE ? FILTERS[sizes.indexOf(least)]! : 0;
}

/** `bytes` in that format, with no chunk changed. */
export function unshuffled(bytes: Buffer): Buffer {
  return Buffer.concat([bytes, Buffer.alloc(Math.floor(bytes.length / CHUNK))]);
}

export function shuffled(bytes: Buffer): Buffer {
  const result = unshuffled(bytes);
  for (let index = 0; bytes.length + index < result.length; index++) {
    const chunk = bytes.subarray(index * CHUNK, (index + 1) * CHUNK);
    const filter = (result[bytes.length + index] = bestFilter(chunk));
    if (filter !== 0) result.set(byColumns(chunk, filter), index * CHUNK);
  }
  return result;
}
