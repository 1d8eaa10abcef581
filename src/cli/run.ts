import { readdirSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { isDocument, writeDocument } from "../document";
import { oneLine } from "../formats/shared/text";
import { InputError } from "../helpers/errors";
import { flawsOf, notebookJson, readNotebook, type Notebook } from "../jupyter/notebook";
import { runNotebook } from "../jupyter/run";
import { checkWritable, isFolder, writeWhole } from "../system/files";
import { parseArguments } from "./arguments";

export const usage = `Usage: milkrun run NOTEBOOK... [options]

Runs notebooks, or all those in a folder, without Jupyter or Python. Without --out it only says whether they ran.
A notebook that fails exits 1 and writes nothing.

  --out FILE.ipynb    the notebook with fresh outputs
  --out FILE.html     one page that works offline: maths, tables, live figures and players
  --out FILE.pdf      a typeset document. Likewise FILE.docx, and FILE.tex with a folder of its figures
  --out DIR           each notebook under its own name
  --as-saved          make the document from the outputs that the notebook holds, and run nothing
  --hide-code         leave the code out of the document

A cell with the tag remove-cell runs, but is left out of a document. The first document installs pandoc, and the
first PDF Typst, in the user's cache. It needs no LaTeX and no browser.`;

const FLAGS = { out: "text", "as-saved": "switch", "hide-code": "switch" } as const;

function notebooksAt(path: string): string[] {
  if (!isFolder(path)) return [path];
  const names = readdirSync(path).filter((name) => name.endsWith(".ipynb"));
  if (names.length === 0) throw new InputError(`${path} holds no notebook. Give an .ipynb file, or a folder of them.`);
  return names.sort().map((name) => join(path, name));
}

function targetsOf(paths: string[], out: string): string[] {
  const intoFolder = /[\\/]$/.test(out) || extname(out) === "" || isFolder(out);
  if (!intoFolder && !/\.ipynb$/i.test(out) && !isDocument(out))
    throw new InputError(`--out is ${out}. Give FILE.ipynb, FILE.html, FILE.pdf, FILE.docx, FILE.tex or a folder.`);
  const targets = paths.map((path) => (intoFolder ? join(out, basename(path)) : out));
  const twice = targets.find((target, index) => targets.indexOf(target) < index);
  if (twice)
    throw new InputError(
      `Two notebooks would be written to ${twice}. Give --out a folder, and notebooks with different names.`,
    );
  targets.forEach(checkWritable);
  return targets;
}

async function exportDocument(notebook: Notebook, path: string, target: string, hideCode?: boolean): Promise<void> {
  for (const warning of await writeDocument(notebook, path, target, hideCode)) console.error(oneLine(warning));
}

async function exportAsSaved(path: string, target: string, hideCode?: boolean): Promise<number> {
  const notebook = readNotebook(path);
  await exportDocument(notebook, path, target, hideCode);
  for (const flaw of flawsOf(notebook)) console.error(`${flaw} Run all cells and save the notebook to mend that.`);
  console.error(`Wrote ${target} from ${path}, as it was saved.`);
  return 0;
}

export async function run(args: string[]): Promise<number> {
  const { positionals, flags } = parseArguments(args, ["NOTEBOOK..."], FLAGS);
  const paths = positionals.flatMap(notebooksAt);
  paths.forEach(readNotebook);
  const targets = flags.out === undefined ? [] : targetsOf(paths, flags.out);
  const asDocument = isDocument(targets[0] ?? "");
  for (const flag of ["as-saved", "hide-code"] as const) {
    if (flags[flag] && !asDocument)
      throw new InputError(`--${flag} is for documents. Add --out FILE.pdf, or FILE.html.`);
  }
  if (flags["as-saved"]) return exportAsSaved(paths[0], targets[0], flags["hide-code"]);
  let exitCode = 0;
  for (const [index, path] of paths.entries()) {
    const { notebook, failure } = await runNotebook(path);
    const target = targets[index];
    if (failure) {
      console.error(
        `${path}, cell ${failure.cell} failed:\n\n${failure.source.replace(/^/gm, "    ")}\n\n${failure.message}`,
      );
      exitCode = 1;
      continue;
    }
    if (asDocument) await exportDocument(notebook, path, target, flags["hide-code"]);
    else if (target) writeWhole(target, notebookJson(notebook));
    console.error(target ? `Ran ${path} and wrote ${target}.` : `Ran ${path}.`);
  }
  return exitCode;
}
