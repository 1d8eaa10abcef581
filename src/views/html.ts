import { count } from "../helpers/words";
import type { Table } from "./frame";
import { speller } from "./speller";

/** Keeps MathJax from typesetting a name that holds dollar signs. */
export const NO_MATHS = "tex2jax_ignore mathjax_ignore";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that is safe inside a script element, whatever text it holds. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A picture that every viewer shows, even one that runs no script. */
export function pictureHtml(svg: string, description: string): string {
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  return `<img alt="${escapeHtml(description)}" style="max-width:100%" src="${source}">`;
}

export function proseHtml(text: string): string {
  const paragraphs = text.split(/\n\n+/).map((paragraph) => escapeHtml(paragraph).replaceAll("\n", "<br>"));
  return `<div class="${NO_MATHS}" style="max-width:52em">${paragraphs.map((each) => `<p>${each}</p>`).join("")}</div>`;
}

const MOST_ROWS = 60;
const END_ROWS = 5;

/** A table as a reader sees it. */
export interface ShownTable {
  /** The headings come first. */
  readonly rows: readonly (readonly string[])[];
  readonly numeric: readonly boolean[];
  /** The rows of constraints that do not hold. */
  readonly broken: readonly boolean[];
  readonly note: string;
}

/** A table as text cells, with its middle left out if it is long. */
export function shownTable(table: Table, mostRows = MOST_ROWS): ShownTable {
  const values = table.values as unknown[][];
  const columns = table.columns.map((_, column) => values.map((row) => row[column]));
  const spellers = columns.map((column, at) => speller(String(table.columns[at]), column));
  const spell = (row: unknown[]): string[] => row.map((cell, column) => spellers[column](cell));
  const numeric = columns.map((column) => column.some((cell) => typeof cell === "number"));
  const long = values.length > mostRows;
  // Row labels matter when they are words, as after describe().
  const labelled = table.index.some((label) => typeof label !== "number");
  const line = (label: string, cells: string[]): string[] => (labelled ? [label, ...cells] : cells);
  const lines = (from: number, to: number): string[][] =>
    values.slice(from, to).map((row, at) => line(String(table.index[from + at]), spell(row)));
  const dots = line(
    "…",
    columns.map(() => "…"),
  );
  const rows = long
    ? [...lines(0, END_ROWS), dots, ...lines(values.length - END_ROWS, values.length)]
    : lines(0, values.length);
  const note = long || values.length === 0 ? `${count(values.length, "row")} in all` : "";
  const all = [line("", table.columns.map(String)), ...rows];
  const broken = all.map((row) => row[all[0].indexOf("holds")] === "no");
  return { rows: all, numeric: labelled ? [false, ...numeric] : numeric, broken, note };
}

/** For a constraint's row that does not hold. */
const BROKEN = ' style="background:rgba(200,50,30,.22);font-weight:bold"';

/** A table with more columns may have to scroll, and a browser would then break its text after every word. */
const MOST_FITTING = 10;
const LEAST_LETTERS = 24;

export function tableHtml({ rows, numeric, broken, note }: ShownTable): string {
  const widths = numeric.map((isNumeric, column) => {
    if (isNumeric || numeric.length <= MOST_FITTING) return "";
    const phrases = rows.slice(1).filter((row) => row[column].includes(" "));
    const longest = phrases.reduce((most, row) => Math.max(most, row[column].length), 0);
    return `;min-width:${Math.min(longest, LEAST_LETTERS)}ch`;
  });
  const line = (at: number): string => {
    const tag = at === 0 ? "th" : "td";
    const cells = rows[at].map(
      (cell, column) =>
        `<${tag} style="text-align:${numeric[column] ? "right" : "left"}${tag === "th" ? widths[column] : ""}">${escapeHtml(cell)}</${tag}>`,
    );
    return `<tr${broken[at] ? BROKEN : ""}>${cells.join("")}</tr>`;
  };
  const body = rows.slice(1).map((_, at) => line(at + 1));
  return (
    `<div class="${NO_MATHS}" style="overflow-x:auto"><table class="dataframe" style="table-layout:auto;margin-left:0">` +
    `<thead>${line(0)}</thead><tbody>${body.join("")}</tbody></table>${note && `<p>${note}</p>`}</div>`
  );
}

/** The inverse of `tableHtml`, for a notebook that was saved. Undefined for any other HTML. */
export function tableInHtml(html: string): ShownTable | undefined {
  if (!html.startsWith(`<div class="${NO_MATHS}" style="overflow-x:auto"><table class="dataframe"`)) return undefined;
  const lines = [...html.matchAll(/<tr([^>]*)>(.*?)<\/tr>/gs)];
  const cells = lines.map(([, , line]) => [...line.matchAll(/<t[hd] style="text-align:(\w+)[^>]*>([^<]*)/g)]);
  const unescaped = (text: string): string => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  return {
    rows: cells.map((row) => row.map(([, , text]) => unescaped(text))),
    numeric: cells[0].map(([, side]) => side === "right"),
    broken: lines.map(([, style]) => style === BROKEN),
    note: /<\/table><p>([^<]*)/.exec(html)?.[1] ?? "",
  };
}

export function tableText({ rows, numeric, note }: ShownTable): string {
  const widths = numeric.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string => cell[numeric[column] ? "padStart" : "padEnd"](widths[column]);
  return [...rows.map((row) => row.map(pad).join("  ").trimEnd()), note].join("\n").trimEnd();
}

const PAGE_STYLE = `
:root { color-scheme: light dark }
body { font: 16px/1.55 system-ui, sans-serif; max-width: 54rem; margin: 0 auto; padding: 1rem 1rem 3rem }
h1, h2, h3 { line-height: 1.25; overflow-wrap: anywhere } h2 { margin-top: 1.8em } code { font-size: .9em }
table { border-collapse: collapse; font-size: 14px; margin: .6em 0; border-block: 2px solid; font-variant-numeric: tabular-nums }
th { border-bottom: 1px solid } th, td { padding: .2em .6em; vertical-align: top } th:not([align]) { text-align: left }`;

/** A whole page. The empty icon keeps browsers from asking for one. */
export function pageHtml(title: string, body: string, head = "", lang = "en"): string {
  return `<!doctype html>
<html lang="${escapeHtml(lang)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${PAGE_STYLE}</style>
${head}
</head>
<body>
${body}
</body>
</html>
`;
}
