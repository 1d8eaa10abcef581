import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as marked from "marked" with { "resolution-mode": "import" };
import { readBytes } from "../system/files";
import { loadPackage, resolvePackage } from "../system/package";
import { escapeHtml } from "../views/html";

/** $$...$$, \[...\] and environments are displayed; $...$ and \(...\) stay in the line, as in Jupyter. */
const MATHS =
  /^(?:\$\$([^]+?)\$\$|\\\[([^]+?)\\\]|(\\begin\{(\w+\*?)\}[^]+?\\end\{\4\})|\$((?:\\.|[^$\\])+?)\$(?!\d)|\\\(([^]+?)\\\))/;

export function highlighted(code: string): string {
  const highlighter = loadPackage<typeof import("highlight.js").default>("highlight.js/lib/core");
  highlighter.registerLanguage("typescript", loadPackage("highlight.js/lib/languages/typescript"));
  return highlighter.highlight(code, { language: "typescript" }).value;
}

export function typeset(formula: string, displayMode: boolean): string {
  const katex = loadPackage<typeof import("katex")>("katex");
  return katex.renderToString(formula, { displayMode, throwOnError: false, strict: false });
}

/** KaTeX's style sheet with its fonts inside. */
export function mathsStyle(): string {
  const path = resolvePackage("katex/dist/katex.min.css");
  return String(readBytes(path)).replace(/src:url\(([^)]+\.woff2)\)[^;}]*/g, (_, font: string) => {
    return `src:url(data:font/woff2;base64,${readBytes(join(dirname(path), font)).toString("base64")}) format("woff2")`;
  });
}

/** Turns Markdown into HTML with typeset maths. `embed` gives an image as a data URL, if it can. */
export type RenderMarkdown = (text: string, embed: (source: string) => string | undefined) => string;

export async function loadMarkdown(): Promise<RenderMarkdown> {
  const { Marked }: typeof marked = await import(pathToFileURL(resolvePackage("marked")).href);
  const maths = (level: "block" | "inline"): marked.TokenizerAndRendererExtension => ({
    name: `${level} maths`,
    level,
    start: (source) => source.match(level === "block" ? /\n\$\$/ : /\$|\\[[(]|\\begin/)?.index,
    tokenizer(source) {
      const match = MATHS.exec(source);
      const displayed = match?.[1] ?? match?.[2] ?? match?.[3];
      if (!match || (level === "block" && !displayed)) return undefined;
      return {
        type: `${level} maths`,
        raw: match[0],
        html: typeset(displayed ?? match[5] ?? match[6], Boolean(displayed)),
      };
    },
    renderer: (token) => token.html,
  });
  return (text, embed) =>
    new Marked({
      extensions: [maths("block"), maths("inline")],
      renderer: {
        image({ href, text: description }) {
          const data = embed(href);
          // A picture from the web would be a request, so it becomes a link.
          if (!data) return `<a href="${escapeHtml(href)}">${escapeHtml(description || href)}</a>`;
          return `<img alt="${escapeHtml(description)}" src="${escapeHtml(data)}">`;
        },
      },
    }).parse(text, { async: false });
}
