// One HTML file that needs nothing else.
import { dirname, join } from "node:path";
import { highlighted } from "../../jupyter/highlight";
import { readBytes } from "../../system/files";
import { loadPackage, resolvePackage } from "../../system/package";
import { escapeHtml, pageHtml } from "../../views/html";
import type { Draft } from "../draft";
import type { Format } from "../format";
import { attributes, maths, raw, rawInline, rewrite, textOf, type Element } from "../tree";

const STYLE = `
:root { color-scheme: light }
header { text-align: center; margin-bottom: 2em } header p { margin: .3em 0 } .abstract { margin: 1.5em 3em; font-size: .94em } .abstract > b { display: block; text-align: center }
pre { font-size: 13px; line-height: 1.4; white-space: pre-wrap; overflow-wrap: anywhere; margin: .6em 0 }
pre.code { background: #f5f6f7; border-left: 3px solid #c9ced4; padding: .6em .9em }
.hljs-keyword, .hljs-literal { color: #882255 } .hljs-string { color: #116633 } .hljs-number { color: #0055aa }
.hljs-comment { color: #666; font-style: italic }
.output { margin: .8em 0 } img { max-width: 100% } .katex-display { overflow: auto hidden; padding: .2em 0 }
figure { margin: 1.4em 0 } figure .output { margin: 0 } figcaption, caption { font-size: .92rem; margin: .3em 0; text-align: left }
.algorithm table { font-size: inherit } .algorithm th { font-weight: normal } .algorithm td { padding-block: 0 }
.csl-entry { margin: .4em 0 } .hanging-indent .csl-entry { padding-left: 2em; text-indent: -2em } .csl-left-margin { float: left; min-width: 2.5em } .footnotes { font-size: .9em }
@page { margin: 18mm 16mm }
@media print {
  body { font-size: 10.5pt; padding: 0 } table { font-size: 8.5pt } pre { font-size: 8.5pt }
  h1, h2, h3, figcaption:first-child { break-after: avoid } figure, tr, pre.code, .milkrun-figure, .milkrun-player { break-inside: avoid }
  div { overflow: visible !important }
  .milkrun-live > div { display: none !important } .milkrun-live > img { display: block !important }
}`;

/** In pandoc's language of templates. */
const TEMPLATE = `$if(title)$<header><h1>$title$</h1>
$if(subtitle)$<p><big>$subtitle$</big></p>$endif$$for(author)$<p>$author$</p>$endfor$$if(date)$<p>$date$</p>$endif$</header>$endif$
$if(abstract)$<div class="abstract"><b>$abstract-title$</b>$abstract$</div>$endif$
$if(toc)$<nav><h2>$toc-title$</h2>$table-of-contents$</nav>$endif$
$body$`;

function typeset(tex: string, displayMode: boolean, draft: Draft): string {
  const katex = loadPackage<typeof import("katex")>("katex");
  try {
    return katex.renderToString(tex, { displayMode, strict: false });
  } catch (error) {
    draft.warnAbout(tex, `a formula cannot be typeset. ${(error as Error).message}`);
    return katex.renderToString(tex, { displayMode, strict: false, throwOnError: false });
  }
}

/** KaTeX's style sheet with its fonts inside. */
function mathsStyle(): string {
  const path = resolvePackage("katex/dist/katex.min.css");
  return String(readBytes(path)).replace(/src:url\(([^)]+\.woff2)\)[^;}]*/g, (_, font: string) => {
    return `src:url(data:font/woff2;base64,${readBytes(join(dirname(path), font)).toString("base64")}) format("woff2")`;
  });
}

function listing([[, classes], code]: [[string, string[]], string]): string {
  const isTypeScript = classes.some((name) => name === "typescript" || name === "ts");
  return isTypeScript ? `<pre class="code">${highlighted(code)}</pre>` : `<pre>${escapeHtml(code)}</pre>`;
}

export const PAGE: Format = {
  isPage: true,
  images: [".png", ".jpg", ".jpeg", ".gif", ".webp"],
  pageBreak: raw("html", '<div style="break-after:page"></div>'),
  equation: (tex, { number, label }) => [
    { t: "Span", c: [attributes(label), [maths(`${tex}\n\\tag{${number}}`, true)]] },
  ],

  async write(tree, draft, convert, path) {
    // Outputs are large and finished, so they go round pandoc.
    const kept: string[] = [];
    const keep = (html: string): string => `<!--kept ${kept.push(html) - 1}-->`;
    const finished = ({ t, c }: Element): Element[] | undefined => {
      if (t === "Math") return [rawInline("html", keep(typeset(c[1], c[0].t === "DisplayMath", draft)))];
      if (t === "CodeBlock") return [raw("html", keep(listing(c)))];
      if (t === "RawBlock" && c[0] === "html") return [raw("html", keep(c[1]))];
      // The title has the first level.
      if (t === "Header") return [{ t, c: [c[0] + 1, c[1], rewrite(c[2], finished)] }];
    };
    const options = { to: "html", template: "page.html", wrap: "none" };
    const { text } = await convert(rewrite(tree, finished), options, { "page.html": TEMPLATE });
    const body = text.replace(/<!--kept (\d+)-->/g, (_, at) => kept[at]);
    const head = [`<style>${STYLE}</style>`];
    if (body.includes('class="katex')) head.push(`<style>${mathsStyle()}</style>`);
    if (body.includes('class="milkrun-figure')) {
      const plotly = String(readBytes(resolvePackage("plotly.js-dist")));
      head.push(`<script>${plotly.replace(/<(?=\/?script|!--)/gi, "\\x3C")}</script>`);
    }
    return { [path]: pageHtml(textOf(tree.meta.pagetitle), body, head.join("\n"), draft.lang) };
  },
};
