import { extname } from "node:path";
import { csvFile, csvText } from "../../formats/spreadsheet/csv";
import { oneOf } from "../../helpers/errors";
import { writeWhole } from "../../system/files";
import { aligned, columnsOf, labelledGrid, type TableData, type TableOptions } from "./columns";
import { toLatex, type LatexOptions } from "./latex";

function markdownText(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[\]<>|&$~#]/g, "\\$&");
}

/** A GitHub table, with its numbers aligned right. */
export function toMarkdown(table: TableData, options: TableOptions = {}): string {
  const columns = columnsOf(table, options).map(({ heading, numeric, cells }) => ({
    numeric,
    heading: markdownText(heading),
    cells: cells.map(markdownText),
  }));
  const [heading = [], ...rows] = aligned(columns);
  const rule = heading.map(({ length }, at) => (columns[at].numeric ? ":" : "-").padStart(length, "-"));
  const lines = [heading, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`);
  return (options.caption ? `**${markdownText(options.caption).trim()}**\n\n` : "") + lines.join("");
}

/** Numbers at full precision. Text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function toCsv(table: TableData): string {
  return csvText(labelledGrid(table));
}

const WRITERS = { ".tex": toLatex, ".md": toMarkdown, ".csv": (table: TableData) => csvFile(labelledGrid(table)) };

/** Writes a table as LaTeX, Markdown or CSV, by the ending of the path. */
export function saveTable(table: TableData, path: string, options: LatexOptions = {}): void {
  const ending = oneOf(`The ending of ${path}`, extname(String(path)).toLowerCase(), [".tex", ".md", ".csv"]);
  writeWhole(path, WRITERS[ending](table, options));
}
