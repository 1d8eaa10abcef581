import { breakable, fitTable } from "../views/export/fit";
import type { ShownTable } from "../views/html";
import type { Draft } from "./draft";
import { paragraph, plain, rewrite, table, textOf, words, type Cells, type Element } from "./tree";

/** In points: A4 less margins of 25 mm. */
const LINE = 453;
/** A table of more letters or rows than these may break across pages. */
const LONG = { rows: 20, letters: 2000 };

export interface Title {
  readonly text: readonly Element[];
  readonly label?: string;
}

function fitted({ rows, alignments }: Cells, draft: Draft, title?: Title): Element[] {
  const numbered = title && draft.count("Table", title.label);
  const caption = numbered && draft.caption(numbered, title.text);
  if (draft.format.isPage) return [table({ rows, alignments }, caption, numbered?.label)];
  const texts = rows.map((row) => row.map(textOf));
  const { size, parts } = fitTable(texts, LINE);
  const isLong = rows.length > LONG.rows || texts.flat().join("").length > LONG.letters;
  const cells = rewrite(rows, ({ t, c }) => (t === "Str" ? [{ t, c: breakable(c) }] : undefined));
  return parts.flatMap(({ columns, widths, wraps }, at) => {
    const part = {
      rows: cells.map((row) => columns.map((column) => row[column])),
      alignments: columns.map((column) => alignments[column]),
      widths: wraps || draft.format.needsWidths ? widths : undefined,
    };
    const block = at === 0 ? table(part, caption, numbered?.label) : table(part);
    return draft.format.aroundTable?.(block, size, isLong) ?? [block];
  });
}

/** A cell's table, with its numbers as the notebook shows them. */
export function outputTable({ rows, numeric, note }: ShownTable, draft: Draft, title?: Title): Element[] {
  const cellOf = (text: string, column: number): Element[] => [
    plain(words(numeric[column] ? text.replace(/^-/, "−") : text)),
  ];
  const alignments = numeric.map((isNumeric) => ({ t: isNumeric ? "AlignRight" : "AlignLeft" }));
  const blocks =
    numeric.length > 0 ? fitted({ rows: rows.map((row) => row.map(cellOf)), alignments }, draft, title) : [];
  return note ? [...blocks, paragraph(words(note))] : blocks;
}

type Row = [unknown, [unknown, unknown, rowSpan: number, columnSpan: number, blocks: Element[]][]];

/** A table of the prose. Its caption is the line `: Words {#tbl-name}` under it. */
export function proseTable(block: Element, draft: Draft): Element[] {
  const [[label], [, caption], columns, [, head], bodies, [, foot]] = block.c;
  const rows: Row[] = [...head, ...bodies.flatMap(([, , inner, body]: Row[][]) => [...inner, ...body]), ...foot];
  const isGrid = rows.every(([, cells]) => cells.length === columns.length && cells.every(([, , down]) => down === 1));
  if (!isGrid || head.length !== 1) return [block];
  const alignments = columns.map(([side]: Element[]) => (side.t === "AlignDefault" ? { t: "AlignLeft" } : side));
  const title = caption.length > 0 || label ? { text: caption.flatMap(({ c }: Element) => c), label } : undefined;
  return fitted({ rows: rows.map(([, cells]) => cells.map((cell) => cell[4])), alignments }, draft, title);
}
