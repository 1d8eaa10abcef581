import { InputError, quote } from "../../helpers/errors";
import { aligned, columnsOf, type Column, type TableData, type TableOptions } from "./columns";
import { BREAK, breakable, fitTable, SIZES, type TableFit, type TablePart } from "./fit";
import { latexText } from "./latex-text";

/** The line of LaTeX's article, in points. */
const LINE = 345;
/** Lines that fit on its page, with a caption. */
const MOST_LINES = 36;
const POINTS_A_LETTER = 0.5;

export interface LatexOptions extends TableOptions {
  /** For `\ref`. It needs a caption. */
  label?: string;
  /** Makes one table that runs over pages, in place of a piece for each page. It needs the longtable package. */
  long?: boolean;
}

export function latexSize(size: TableFit["size"]): string {
  return size === SIZES[0]
    ? ""
    : `\\${size === SIZES[1] ? "small" : "footnotesize"}\\setlength{\\tabcolsep}{${size.between / 2}pt}`;
}

/** A booktabs table: a float if it has a caption, or else a bare tabular. A wide one wraps. */
export function toLatex(table: TableData, options: LatexOptions = {}): string {
  const { caption, label } = options;
  if (label !== undefined && !(caption && /^[\w:.-]+$/.test(label))) {
    throw new InputError(`label is ${quote(label)}. Give a caption too, and use only letters, digits and : . - _`);
  }
  return latexTable(columnsOf(table, options), options);
}

export function latexTable(columns: readonly Column[], { caption, label, long }: LatexOptions = {}): string {
  const rows = [
    columns.map(({ heading }) => heading),
    ...(columns[0]?.cells ?? []).map((_, row) => columns.map(({ cells }) => cells[row])),
  ];
  const { size, parts } = fitTable(rows, LINE);
  const title = caption && `\\caption{${latexText(caption)}}${label ? `\\label{${label}}` : ""}`;
  const pieces = parts.flatMap((part) => {
    const own = part.columns.map((at) => columns[at]);
    const layout = own.map((column, at) => alignment(column, part.wraps ? part.widths[at] : undefined)).join("");
    const [heading, ...body] = aligned(own.map((column) => latexColumn(column, part.wraps))).map(
      (cells) => `${cells.join(" & ")} ${part.wraps ? "\\tabularnewline" : "\\\\"}`,
    );
    const pages = long ? [body] : pagesOf(body, linesOfRows(own, part, size));
    return pages.map((page) => ({
      layout,
      head: ["\\toprule", heading, "\\midrule"],
      body: [...page, "\\bottomrule"],
    }));
  });
  const texts = pieces.map(({ layout, head, body }, at) => {
    const above = at === 0 ? title : undefined;
    if (long) {
      const start = [`{${latexSize(size)}`, `\\begin{longtable}{${layout}}`, ...(above ? [`${above}\\\\`] : [])];
      return [...start, ...head, "\\endfirsthead", ...head, "\\endhead", ...body, "\\end{longtable}}"];
    }
    const tabular = [`\\begin{tabular}{${layout}}`, ...head, ...body, "\\end{tabular}"];
    const sized =
      latexSize(size) || pieces.length > 1 ? [`\\noindent{${latexSize(size)}%`, ...tabular, "\\unskip}"] : tabular;
    if (!title) return at === 0 ? sized : ["\\par\\medskip", ...sized];
    return ["\\begin{table}[htbp]", "\\centering", ...(above ? [`${above}\\smallskip`] : []), ...sized, "\\end{table}"];
  });
  return `${[`% Needs \\usepackage{booktabs${long ? ",longtable" : ""}}`, ...texts.flat()].join("\n")}\n`;
}

/** About how many lines each row wraps to. */
function linesOfRows(
  columns: readonly Column[],
  { widths }: TablePart,
  { points }: TableFit["size"],
): (row: number) => number {
  const lines = (text: string, width: number): number =>
    Math.ceil((text.length * POINTS_A_LETTER * points) / (width * LINE));
  return (row) => Math.max(1, ...widths.map((width, at) => lines(columns[at].cells[row], width)));
}

/** A tabular cannot break, so what is longer than a page would be lost. */
function pagesOf(rows: readonly string[], linesOf: (row: number) => number): string[][] {
  const pages: string[][] = [[]];
  let filled = 0;
  for (const [at, row] of rows.entries()) {
    if (filled > 0 && filled + linesOf(at) > MOST_LINES) {
      pages.push([]);
      filled = 0;
    }
    filled += linesOf(at);
    pages.at(-1)!.push(row);
  }
  return pages;
}

function alignment({ numeric }: Column, width?: number): string {
  if (width === undefined) return numeric ? "r" : "l";
  return `p{\\dimexpr${(Math.floor(1000 * width) / 1000).toFixed(3)}\\linewidth-2\\tabcolsep\\relax}`;
}

function latexColumn({ heading, cells, numeric }: Column, wraps: boolean): Column {
  // A column of paragraphs has no alignment of its own without the array package.
  const flush = wraps ? `\\ragged${numeric ? "left" : "right"} ` : "";
  const text = (words: string): string => breakable(words).split(BREAK).map(latexText).join("\\allowbreak{}");
  const cellOf = (cell: string): string => (cell === "" ? "--" : numeric ? latexNumber(cell) : text(cell));
  return { numeric, heading: flush + text(heading), cells: cells.map((cell) => flush + cellOf(cell)) };
}

function latexNumber(cell: string): string {
  const [digits, exponent] = cell.split("e");
  if (Number(exponent)) return `$${digits.replace(",", "{,}")}\\times10^{${Number(exponent)}}$`;
  return latexText(cell.replace("-", "−"));
}
