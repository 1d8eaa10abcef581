import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { InputError, quote } from "../../helpers/errors";
import { fileError } from "../../system/files";
import { checkLimit, LimitError, LIMITS, MEGABYTE } from "./limits";

/** Enough of a file to hold the counts, or the rows, that put it past a limit. */
const HEAD = 4 * MEGABYTE;

export function checkPath(path: string): void {
  if (typeof path !== "string" || path === "")
    throw new InputError(`The path is ${quote(path)}. Give the name of a file.`);
}

/**
 * Reads a file with `parse`. A large file is first tried on its head alone, so that one past the limits is refused
 * before it fills the memory.
 */
export function parseFile<Parsed>(path: string, parse: (bytes: Buffer, whole: boolean) => Parsed): Parsed {
  const bytes = readLimited(path, (head) => {
    try {
      parse(head, false);
    } catch (error) {
      if (error instanceof LimitError || !(error instanceof InputError)) throw error;
    }
  });
  return parse(bytes, true);
}

function readLimited(path: string, tryHead: (head: Buffer) => void): Buffer {
  const attempt = <Value>(action: () => Value): Value => {
    try {
      return action();
    } catch (error) {
      throw fileError("read", path, error);
    }
  };
  const file = attempt(() => openSync(path, "r"));
  try {
    const stats = fstatSync(file);
    checkLimit("MB in a file", stats.size / MEGABYTE, path);
    // A pipe has no size. Pages of the buffer that stay unused cost nothing.
    const bytes = Buffer.allocUnsafe(1 + (stats.isFile() ? stats.size : LIMITS["MB in a file"] * MEGABYTE));
    let filled = 0;
    const fillTo = (end: number): boolean => {
      for (let got = 1; got > 0 && filled < end; filled += got) {
        got = attempt(() => readSync(file, bytes, filled, end - filled, null));
      }
      return filled === end;
    };
    if (bytes.length > 2 * HEAD && fillTo(HEAD)) tryHead(bytes.subarray(0, HEAD));
    fillTo(bytes.length);
    checkLimit("MB in a file", filled / MEGABYTE, path);
    return bytes.subarray(0, filled);
  } finally {
    closeSync(file);
  }
}
