// A write-up's first cell may be YAML between two lines of dashes, as in Quarto and pandoc.
import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { Language } from "../views/language";
import { joined, readNotebook, type Notebook } from "./notebook";

/** Jupyter names a kernel's notebook in this variable, and `milkrun run` does likewise. */
export const NOTEBOOK_VARIABLE = "JPY_SESSION_NAME";

/** The block with its dashes, and what follows it in its cell. */
export function frontMatterOf({ cells: [first] }: Notebook): { yaml: string; rest: string } | undefined {
  if (!first || first.cell_type === "code") return undefined;
  const source = joined(first.source).replaceAll("\r\n", "\n");
  const [whole, fields] =
    /^\s*---[ \t]*\n((?:#.*\n|\s*\n)*[\w-]+:[^]*?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)/.exec(source) ?? [];
  return whole ? { yaml: `---\n${fields.trimStart()}\n---\n`, rest: source.slice(whole.length) } : undefined;
}

export function languageTagOf(notebook: Notebook): string | undefined {
  return /^lang:\s*["']?([A-Za-z][\w-]*)/m.exec(frontMatterOf(notebook)?.yaml ?? "")?.[1].replace("_", "-");
}

/** A kernel starts in its notebook's folder, and a cell may leave that. */
const ownNotebook = process.env[NOTEBOOK_VARIABLE] && resolve(basename(process.env[NOTEBOOK_VARIABLE]));
let shown = { savedAt: 0, language: new Language() };

/** The language in which this kernel shows things: that of its notebook, as last saved. */
export function shownLanguage(): Language {
  try {
    const savedAt = ownNotebook ? statSync(ownNotebook).mtimeMs : 0;
    if (savedAt !== shown.savedAt)
      shown = { savedAt, language: new Language(languageTagOf(readNotebook(ownNotebook!))) };
  } catch {
    // It is a console, or was renamed, or is being saved. The language stays.
  }
  return shown.language;
}

/** For the metadata of an output, so that a document does not translate it again. */
export function languageNote({ code }: Language): { metadata?: object } {
  return code === "en" ? {} : { metadata: { milkrun: { lang: code } } };
}
