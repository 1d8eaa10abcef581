import { InputError, quote } from "../../helpers/errors";
import { sum } from "../../helpers/sum";
import { aligned, columnsOf, widthOf, type Column, type TableData, type TableOptions } from "./columns";
import { latexText } from "./latex-text";

/** About how many characters fit across an article's page at each size, with 2 for the space between columns. */
const SIZES = [
  { characters: 66, commands: "" },
  { characters: 88, commands: "\\footnotesize\\setlength{\\tabcolsep}{4pt}" },
  { characters: Infinity, commands: "\\scriptsize\\setlength{\\tabcolsep}{2.5pt}" },
];

/** Where graphicx is loaded, a table that is still too wide is scaled down to the line. */
const SHRINK_TO_FIT = [
  "\\providecommand{\\resizebox}[3]{#3}%",
  "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
];

export interface LatexOptions extends TableOptions {
  /** For `\ref`. It needs a caption. */
  label?: string;
  /** Lets the table run over several pages. It needs the longtable package. */
  long?: boolean;
}

/** A booktabs table: a float if it has a caption, or else a bare tabular. A wide one is set smaller. */
export function toLatex(table: TableData, options: LatexOptions = {}): string {
  const { caption, label, long } = options;
  if (label !== undefined && !(caption && /^[\w:.-]+$/.test(label))) {
    throw new InputError(`label is ${quote(label)}. Give a caption too, and use only letters, digits and : . - _`);
  }
  const columns = columnsOf(table, options);
  const wide = characters(columns, (column) => [column.heading]) > SIZES[0].characters;
  const linesOf = (column: Column): string[] => (wide ? headingLines(column) : [column.heading]);
  const size = SIZES.find((each) => characters(columns, linesOf) <= each.characters)!.commands;
  const headings = columns.map((column) => stacked(linesOf(column).map(latexText), column));
  const [, ...rows] = aligned(columns.map((column) => ({ ...column, heading: "", cells: latexCells(column) })));

  const layout = columns.map(alignment).join("");
  const title = caption && `\\caption{${latexText(caption)}}${label ? `\\label{${label}}` : ""}`;
  const line = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;
  const head = ["\\toprule", line(headings), "\\midrule"];
  const body = [...rows.map(line), "\\bottomrule"];
  const lines = long ? longTable(layout, title, head, body, size) : pageTable(layout, title, [...head, ...body], size);
  return `${lines.join("\n")}\n`;
}

function pageTable(layout: string, title: string | undefined, rows: readonly string[], size: string): string[] {
  const tabular = [`\\begin{tabular}{${layout}}`, ...rows, "\\end{tabular}"];
  const sized = size ? [`{${size}%`, ...SHRINK_TO_FIT, ...tabular, "\\unskip}}"] : tabular;
  const float = ["\\begin{table}[htbp]", "\\centering", `${title}\\smallskip`, ...sized, "\\end{table}"];
  return ["% Needs \\usepackage{booktabs}", ...(title ? float : sized)];
}

function longTable(layout: string, title: string | undefined, head: string[], body: string[], size: string): string[] {
  const start = [`{${size}`, `\\begin{longtable}{${layout}}`, ...(title ? [`${title}\\\\`] : [])];
  const heads = [...head, "\\endfirsthead", ...head, "\\endhead"];
  return ["% Needs \\usepackage{booktabs,longtable}", ...start, ...heads, ...body, "\\end{longtable}}"];
}

function latexCells({ cells, numeric }: Column): string[] {
  return cells.map((cell) => (cell === "" ? "--" : numeric ? latexNumber(cell) : latexText(cell)));
}

function alignment({ numeric }: Column): string {
  return numeric ? "r" : "l";
}

function characters(columns: readonly Column[], linesOf: (column: Column) => string[]): number {
  return sum(columns, (column) => widthOf([...linesOf(column), ...column.cells]) + 2);
}

/** A heading that is wider than its column goes on two lines, broken at the space nearest its middle. */
function headingLines({ heading, cells }: Column): string[] {
  const breaks = [...heading.matchAll(/ /g)].map(({ index }) => [heading.slice(0, index), heading.slice(index + 1)]);
  if (heading.length <= widthOf(cells)) return [heading];
  return breaks.reduce((best, lines) => (widthOf(lines) < widthOf(best) ? lines : best), [heading]);
}

function stacked(lines: readonly string[], column: Column): string {
  if (lines.length === 1) return lines[0];
  return `\\begin{tabular}[b]{@{}${alignment(column)}@{}}${lines.join("\\\\")}\\end{tabular}`;
}

function latexNumber(cell: string): string {
  const [digits, exponent] = cell.split("e");
  if (exponent) return `$${digits}\\times10^{${Number(exponent)}}$`;
  return latexText(cell.replace("-", "−"));
}
