import { escapeHtml, NO_MATHS } from "../views/html";
import type { Source } from "../views/source";
import { highlighted } from "./markdown";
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

export function sourceOutput({ file, code }: Source): Output {
  function html(): string {
    const coloured = highlighted(code).replace(/<span class="hljs-(\w+)[^"]*">/g, (_, kind: string) =>
      COLOURS.has(kind) ? `<span style="color:${COLOURS.get(kind)}">` : "<span>",
    );
    const box = "margin:0;padding:.6em .9em;background:rgba(128,128,128,.08);font-size:12px;white-space:pre-wrap";
    return `<div class="${NO_MATHS}"><p><code>${escapeHtml(file)}</code></p><pre style="${box}">${coloured}</pre></div>`;
  }
  return { text: `// ${file}\n${code}`, rich: () => ({ "text/html": html() }) };
}
