// A block of code in the language "pseudocode" is set as a ruled algorithm with numbered lines.
import { SIZES } from "../views/export/fit";
import type { Draft } from "./draft";
import { attributes, div, maths, plain, strong, table, words, type Element } from "./tree";

const KEYWORDS = [
  "input|output|require|ensure|procedure|function|if|then|else|while|do|for each|for all|for|repeat|until|return|yield|break|continue|end|and|or|not",
  "entrada|salida|procedimiento|función|si no|sino|si|entonces|mientras|hacer|para cada|para|repetir|hasta que|hasta|devolver|retornar|fin",
].join("|");
/** A line's first words, and its last. In between they are more likely to be prose. */
const OPENING = new RegExp(`^((?:(?:${KEYWORDS}):?(?: |$))+)`, "iu");
const CLOSING = / (then|do|entonces|hacer)$/i;
/** As Quarto writes the options of a cell. */
const OPTION = /^\s*(?:#|\/\/)\|\s*(label|caption):\s*(.*)$/;
const INDENT = "\u00a0".repeat(4);
const NUMBERS_WIDTH = 0.06;
const LONG = 35;

function withMaths(text: string): Element[] {
  return text
    .split(/\$([^$]+)\$/)
    .flatMap((part, at) => (at % 2 ? maths(part, false) : words(part.replaceAll("<-", "←"))));
}

function lineOf(line: string, depth: number): Element[] {
  const [, code, comment] = /^(.*?)\s*(?:(?:^| )\/\/ ?(.*))?$/.exec(line.trim())!;
  const opening = OPENING.exec(code)?.[0] ?? "";
  const closing = CLOSING.exec(code.slice(opening.length))?.[0] ?? "";
  const bold = (text: string): Element[] => (text ? [strong(words(text))] : []);
  return [
    ...words(INDENT.repeat(depth)),
    ...bold(opening.trim()),
    ...withMaths(code.slice(opening.trim().length, code.length - closing.trim().length)),
    ...bold(closing.trim()),
    ...(comment
      ? [...words(`${code && INDENT} `), maths("\\triangleright", false), { t: "Emph", c: withMaths(` ${comment}`) }]
      : []),
  ];
}

export function algorithm(source: string, draft: Draft, id: string): Element[] {
  const all = source.split("\n").filter((line) => line.trim());
  const { label = id, caption = "" } = Object.fromEntries(all.map((line) => OPTION.exec(line)?.slice(1) ?? []));
  const lines = all.filter((line) => !OPTION.test(line));
  const indents = [...new Set(lines.map((line) => line.search(/\S/)))].sort((a, b) => a - b);
  const numbered = draft.count("Algorithm", label.trim());
  const rows = lines.map((line, at) => [words(`${at + 1}:`), lineOf(line, indents.indexOf(line.search(/\S/)))]);
  const ruled = table({
    rows: [[draft.caption(numbered, withMaths(caption))], ...rows].map((cells) =>
      cells.map((inlines) => [plain(inlines)]),
    ),
    alignments: [{ t: "AlignRight" }, { t: "AlignLeft" }],
    widths: [NUMBERS_WIDTH, 1 - NUMBERS_WIDTH],
  });
  const block = div(attributes(numbered.label, "algorithm"), [ruled]);
  return draft.format.aroundTable?.(block, SIZES[0], lines.length > LONG) ?? [block];
}
