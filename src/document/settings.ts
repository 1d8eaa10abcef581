// The front matter: what it may hold, and its files.
import { resolve } from "node:path";
import { decodeText, placed } from "../formats/shared/text";
import { InputError } from "../helpers/errors";
import { didYouMean } from "../helpers/spelling";
import { readBytes } from "../system/files";
import { LANGUAGES, primarySubtag } from "../views/language";
import type { Draft } from "./draft";
import { parse } from "./pandoc";
import { MARKDOWN } from "./prose";
import { textOf, words, type Element } from "./tree";

const TITLE_BLOCK = ["title", "subtitle", "author", "date"];
const PROSE = ["abstract", "nocite"];
/** For the title block and the names of files, in which @, < and \ are letters like any other. */
const NAMES = "markdown-citations-raw_tex-raw_html-smart-subscript-superscript-fancy_lists-native_spans";
const FIELDS = [...TITLE_BLOCK, ...PROSE, "lang", "bibliography", "csl", "number-sections", "toc", "papersize"];

export interface Settings {
  readonly meta: Record<string, Element>;
  readonly bibliographies: readonly string[];
  readonly csl?: string;
  readonly numberSections: boolean;
  readonly toc: boolean;
}

export const NO_SETTINGS: Settings = { meta: {}, bibliographies: [], numberSections: false, toc: false };

const itemsOf = (value?: Element): Element[] => (value?.t === "MetaList" ? value.c : value ? [value] : []);
export const metaText = (text: string): Element => ({ t: "MetaInlines", c: words(text) });

/** A file that the front matter names. */
export function readBeside({ folder }: Draft, name: string): string {
  const path = resolve(folder, name);
  return placed(
    () => "Cell 1",
    () => decodeText(readBytes(path), path, { onNote() {} }),
  );
}

export async function readSettings(yaml: string, draft: Draft): Promise<Settings> {
  const what = "Cell 1 is not sound YAML. Put quotes around a value that holds a colon or a #. pandoc says";
  const { meta: given } = await parse(what, `${MARKDOWN}+yaml_metadata_block`, yaml);
  const { meta: literal } = await parse(what, NAMES, yaml);
  for (const field of Object.keys(given).filter((each) => !FIELDS.includes(each))) {
    draft.warn(`${field} is ignored.${didYouMean(field, FIELDS)} The front matter may hold: ${FIELDS.join(", ")}.`);
  }
  for (const [, field] of yaml.matchAll(/^(title|subtitle|author): +[^\s"'|>[].* #/gm)) {
    draft.warn(`YAML drops what follows the # in ${field}. Put quotes around the value.`);
  }
  if (draft.language.code !== primarySubtag(draft.lang)) {
    draft.warn(`lang is ${draft.lang}, so labels stay English. There are labels for: ${LANGUAGES.join(", ")}.`);
  }
  const meta = Object.fromEntries([
    ...Object.entries(literal).filter(([field]) => TITLE_BLOCK.includes(field)),
    ...Object.entries(given).filter(([field]) => PROSE.includes(field)),
  ]);
  if (meta.author) meta.author = { t: "MetaList", c: itemsOf(meta.author).map(nameOf) };
  if (textOf(meta.date) === "today") meta.date = metaText(today(draft.lang));
  const papersize = textOf(given.papersize).toLowerCase().replace("us-", "") || "a4";
  if (!["a4", "letter"].includes(papersize))
    throw new InputError(`Cell 1: papersize is ${papersize}. Give a4 or letter.`);
  return {
    meta: { ...meta, papersize: metaText(papersize) },
    bibliographies: itemsOf(literal.bibliography).map(textOf),
    csl: literal.csl && textOf(literal.csl),
    numberSections: given["number-sections"]?.c !== false,
    toc: given.toc?.c === true,
  };
}

/** Quarto lets an author be a name with an affiliation. */
function nameOf(author: Element): Element {
  if (author.t !== "MetaMap") return author;
  const lines = [author.c.name, author.c.affiliation, author.c.email]
    .filter(Boolean)
    .map((line) => words(textOf(line)));
  return { t: "MetaInlines", c: lines.flatMap((line) => [{ t: "LineBreak" }, ...line]).slice(1) };
}

function today(lang: string): string {
  try {
    return new Date().toLocaleDateString(lang === "en" ? "en-GB" : lang, { dateStyle: "long" });
  } catch {
    throw new InputError(`Cell 1: lang is ${lang}. Give a code such as en or es.`);
  }
}
