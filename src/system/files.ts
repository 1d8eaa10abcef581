import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { InputError } from "../helpers/errors";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  EACCES: "permission is denied. Choose another place, or change its permissions",
  EPERM: "permission is denied. Close any program that has it open, or choose another place",
  EBUSY: "another program has it open. Close it there",
  EROFS: "the disk is read-only. Choose another place",
  EISDIR: "it is a folder. Give the name of a file",
  ENOTDIR: "a part of the path is a file. Check the path",
  EEXIST: "a part of the path is a file. Check the path",
  ENOSPC: "the disk is full. Free some space",
};

/** The system's complaint about a file, as an error that the user can act on. */
export function fileError(action: "read" | "write", path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

export function readBytes(path: string): Buffer {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function userCache(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return XDG_CACHE_HOME;
  if (process.platform === "win32") return LOCALAPPDATA || join(homedir(), "AppData", "Local");
  return process.platform === "darwin" ? join(homedir(), "Library", "Caches") : join(homedir(), ".cache");
}

/** A folder of milkrun's in the user's cache. */
export function cachePath(name: string): string {
  return join(userCache(), "milkrun", name);
}

export function isFolder(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
}

/** Names do not tell: there are links, and disks on which letter case does not count. */
export function isSameFile(one: string, other: string): boolean {
  if (!fs.existsSync(one) || !fs.existsSync(other)) return false;
  const [a, b] = [one, other].map((path) => fs.statSync(path, { bigint: true }));
  // Some network drives number no files.
  return a.ino ? a.ino === b.ino && a.dev === b.dev : fs.realpathSync.native(one) === fs.realpathSync.native(other);
}

/** Makes a folder and those above it. Node's recursive mkdir loops for ever where none can be made, as in /proc. */
export function makeFolder(path: string, mode?: number): void {
  if (fs.existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    fs.mkdirSync(path, { mode });
  } catch (error) {
    // Another process may have made it meanwhile.
    if (!fs.existsSync(path)) throw fileError("write", path, error);
  }
}

/** Writes a file whole or not at all, and makes its folder if need be. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  let draft: string | undefined;
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
    if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
    const target = existing ? fs.realpathSync(path) : path;
    makeFolder(dirname(target));
    // Machines that share a disk, and containers above all, may have the same process ids.
    draft = join(dirname(target), `.milkrun-${randomUUID()}.tmp`);
    fs.writeFileSync(draft, content, { mode: existing?.mode });
    fs.renameSync(draft, target);
  } catch (error) {
    if (draft && fs.existsSync(draft)) fs.rmSync(draft);
    throw fileError("write", path, error);
  }
}

/** Fails now, rather than after a long run, if `writeWhole` could not write there. */
export function checkWritable(path: string): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
    let nearest = path;
    // A drive that is missing is its own parent.
    while (!fs.existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
    fs.accessSync(nearest, fs.constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
