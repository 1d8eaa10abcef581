import { pathToFileURL } from "node:url";
import { InputError } from "../helpers/errors";
import type { Tree } from "./tree";
import { toolFile } from "./tools";

/** By name, in pandoc's own little file system. It sees no other file, and has no network. */
export type Files = Record<string, string | Uint8Array>;

export interface Converted {
  readonly text: string;
  /** Of the option "output-file". */
  readonly bytes?: Uint8Array;
  readonly warnings: readonly { type: string; verbosity: string; pretty: string; contents?: string }[];
}

interface Reply extends Pick<Converted, "warnings"> {
  readonly stdout: string;
  readonly stderr: string;
  readonly files: Record<string, Blob>;
}

type Convert = (options: object, input: string, files: Record<string, Blob>) => Promise<Reply>;
let loaded: Promise<{ convert: Convert }> | undefined;

/** `options` are those of a defaults file. `what` names the input, should pandoc refuse it. */
export async function pandoc(
  what: string,
  options: Record<string, unknown>,
  input: string,
  files: Files = {},
): Promise<Converted> {
  loaded ??= toolFile("pandoc").then((file) => import(pathToFileURL(file).href));
  const { convert } = await loaded;
  const blobs = Object.entries(files).map(([name, content]) => [name, new Blob([content as BlobPart])]);
  const { stdout, stderr, warnings, files: after } = await convert(options, input, Object.fromEntries(blobs));
  if (/^ERROR/m.test(stderr))
    throw new InputError(
      `${what}: ${stderr
        .replace(/^ERROR:\s*/m, "")
        .replace(/\s+/g, " ")
        .trim()}`,
    );
  const output = after[options["output-file"] as string];
  const bytes = output && new Uint8Array(await output.arrayBuffer());
  return { text: stdout, bytes, warnings: warnings.filter(({ verbosity }) => verbosity !== "INFO") };
}

export async function parse(what: string, from: string, text: string): Promise<Tree> {
  return JSON.parse((await pandoc(what, { from, to: "json" }, text)).text);
}
