import { escapeHtml, NO_MATHS } from "../views/html";
import type { Source } from "../views/source";
import { highlighted } from "./highlight";
import type { Output } from "./outputs";

/** By highlight.js's classes. Each reads on white and on black, since an output brings no style sheet. */
const COLOURS = new Map([
  ["keyword", "#2E9447"],
  ["comment", "#5F8F96"],
  ["string", "#D1483F"],
  ["number", "#B8741A"],
  ["literal", "#B8741A"],
  ["title", "#3F7FD9"],
]);

/** A line of the report's pseudocode, as the source gives it: `// 10-12: skip it if ...`. */
const PSEUDOCODE = /^( *)\/\/ (\d[\d, -]*): (.+)$/m;
const SHADE = "background:rgba(128,128,128,.08)";
const CELL = "text-align:left;vertical-align:top;padding:2px 8px;max-width:none;white-space:normal";

function coloured(code: string): string {
  return highlighted(code).replace(/<span class="hljs-(\w+)[^"]*">/g, (_, kind: string) =>
    COLOURS.has(kind) ? `<span style="color:${COLOURS.get(kind)}">` : "<span>",
  );
}

function listing(code: string, style = `padding:.6em .9em;${SHADE}`): string {
  return `<pre style="margin:0;${style};font-size:12px;white-space:pre-wrap">${coloured(code)}</pre>`;
}

/** A line that is too long goes on under its own beginning. */
function indentedLine(line: string): string {
  const indent = line.length - line.trimStart().length;
  return listing(line.trimStart() || " ", `background:none;padding:0 0 0 ${0.6 * (indent + 4)}em;text-indent:-2.4em`);
}

/** A row for each line of pseudocode, with the code up to the next, or to an empty line. */
function besidePseudocode(code: string): string {
  const rows = [{ numbers: "", words: "", indent: 0, lines: [] as string[] }];
  for (const line of code.split("\n")) {
    const [, indent, numbers, words] = PSEUDOCODE.exec(line) ?? [];
    if (words) rows.push({ numbers, words, indent: indent.length, lines: [] });
    else if (line === "" && rows.at(-1)!.words) rows.push({ numbers: "", words: "", indent: 0, lines: [] });
    else rows.at(-1)!.lines.push(line);
  }
  const least = Math.min(...rows.flatMap(({ words, indent }) => (words ? indent : [])));
  const body = rows
    .filter(({ lines, words }) => words || lines.length > 0)
    .map(
      ({ numbers, words, indent, lines }) =>
        `<tr style="background:none;border-top:1px solid rgba(128,128,128,.25)"><td style="${CELL};opacity:.7">${numbers.replaceAll("-", "–")}</td>` +
        `<td style="${CELL};padding-left:${8 + 4 * Math.max(0, indent - least)}px">${escapeHtml(words)}</td>` +
        `<td style="${CELL};${SHADE}">${lines.map(indentedLine).join("")}</td></tr>`,
    );
  const head = [
    ["Lines", 7],
    ["The report's pseudocode", 24],
    ["The code that runs", 69],
  ].map(([title, width]) => `<th style="${CELL};width:${width}%">${title}</th>`);
  const style = "width:100%;table-layout:fixed;border-collapse:collapse;margin:0;font-size:13px";
  return `<table style="${style}"><tr style="background:none">${head.join("")}</tr>${body.join("")}</table>`;
}

/** Declarations that follow the pseudocode are set beside it, and the others are folded away. */
function sourceHtml(code: string): string {
  if (!PSEUDOCODE.test(code)) return listing(code);
  const declarations = code.trimEnd().split(/\n\n(?=\S)/);
  const [annotated, others] = [true, false].map((wanted) =>
    declarations.filter((each) => PSEUDOCODE.test(each) === wanted),
  );
  const rest =
    others.length > 0
      ? `<details><summary>The rest of the file</summary>${listing(others.join("\n\n"))}</details>`
      : "";
  return besidePseudocode(annotated.join("\n\n")) + rest;
}

export function sourceOutput({ file, code }: Source): Output {
  const html = (): string =>
    `<div class="${NO_MATHS}"><p><code>${escapeHtml(file)}</code></p>${sourceHtml(code)}</div>`;
  return { text: `// ${file}\n${code}`, rich: () => ({ "text/html": html() }), metadata: { milkrun: { code: true } } };
}
