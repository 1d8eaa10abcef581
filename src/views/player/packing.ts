// An instance as a page holds it: the library's JSON form, with any table of distances made small and kept exact.
import { createInstance } from "../../model/input/create";
import { instanceData, type InstanceData } from "../../model/input/data";
import type { Instance } from "../../model/instance";

interface PackedTable {
  readonly size: number;
  /** If so, only the lower half is stored. */
  readonly symmetric: boolean;
  /** Distances times `scale` are whole, and take seven bits to a byte. With 0 they are 8-byte floats. */
  readonly scale: number;
  readonly base64: string;
}

export type PackedInstance = Omit<InstanceData, "distances"> & { readonly table?: PackedTable };

const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

function eachCell(size: number, symmetric: boolean, visit: (from: number, to: number) => void): void {
  for (let from = 0; from < size; from++) for (let to = 0; to < (symmetric ? from : size); to++) visit(from, to);
}

function packTable(rows: readonly ArrayLike<number>[]): PackedTable {
  const size = rows.length;
  let symmetric = true;
  eachCell(size, true, (from, to) => (symmetric &&= rows[from][to] === rows[to][from]));
  const values: number[] = [];
  eachCell(size, symmetric, (from, to) => values.push(rows[from][to]));
  const fits = (value: number, scale: number): boolean =>
    value * scale < 2 ** 49 && Math.round(value * scale) / scale === value;
  const scale = SCALES.find((each) => values.every((value) => fits(value, each))) ?? 0;
  const bytes = Buffer.alloc(8 * values.length);
  let end = 0;
  for (const value of values) {
    if (scale === 0) {
      end = bytes.writeDoubleLE(value, end);
      continue;
    }
    let rest = Math.round(value * scale);
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[end++] = 128 + (rest % 128);
    bytes[end++] = rest;
  }
  return { size, symmetric, scale, base64: bytes.toString("base64", 0, end) };
}

function unpackTable({ size, symmetric, scale, base64 }: PackedTable): Float64Array[] {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const floats = new DataView(bytes.buffer);
  let at = 0;
  const next = (): number => {
    if (scale === 0) return floats.getFloat64(8 * at++, true);
    let [whole, weight] = [0, 1];
    for (; bytes[at] >= 128; weight *= 128) whole += (bytes[at++] - 128) * weight;
    return (whole + bytes[at++] * weight) / scale;
  };
  const rows = Array.from({ length: size }, () => new Float64Array(size));
  eachCell(size, symmetric, (from, to) => {
    rows[from][to] = next();
    if (symmetric) rows[to][from] = rows[from][to];
  });
  return rows;
}

export function packInstance(instance: Instance): PackedInstance {
  const { distances, ...data } = instanceData(instance);
  return { ...data, ...(distances && { table: packTable(distances) }) };
}

export function unpackInstance({ table, ...data }: PackedInstance): Instance {
  return createInstance({ ...data, ...(table && { distances: unpackTable(table) }) });
}
