import { createHash } from "node:crypto";
import { readBytes } from "../system/files";
import { packagePath } from "../system/package";
import { completed, type Figure } from "../views/figure";
import { escapeHtml, NO_MATHS, pictureHtml, scriptJson } from "../views/html";
import { drawLater, drawNow, type Picture } from "../views/picture";
import type { Output } from "./outputs";
import type { Bundle } from "./protocol";

/** Stands in for a picture that has yet to come. */
export const DRAWING = "Drawing…";

function titleOf({ layout }: Figure): string {
  return String(layout.title?.text ?? "Figure")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}

/** A picture as HTML for viewers that run no script, and as the form that Jupyter's LaTeX and PDF export takes. */
export function stillForms(picture: Picture, description: string): { html: string; forPrint: Bundle } {
  if ("error" in picture) {
    return { html: `<p>${escapeHtml(`This figure has no still picture: ${picture.error}.`)}</p>`, forPrint: {} };
  }
  return { html: pictureHtml(picture.svg, description), forPrint: { "application/pdf": picture.pdf } };
}

export function picture(given: Figure): Output {
  const figure = completed(given);
  const title = titleOf(figure);
  function bundle(still?: Picture): Bundle {
    const json = scriptJson(figure);
    const id = createHash("sha256").update(json).digest("hex").slice(0, 16);
    const script = `(() => {${readBytes(packagePath("dist", "figure.js"))}milkrunFigure.wake("${id}", ${json});})()`;
    const blank = { html: `<p style="height:${Number(figure.layout.height)}px">${DRAWING}</p>`, forPrint: {} };
    const { html, forPrint } = still ? stillForms(still, title) : blank;
    return {
      "text/html": `<div class="milkrun-figure ${NO_MATHS}" data-figure="${id}" style="overflow-x:auto">${html}<script>${script}</script></div>`,
      // For VS Code, and for a JupyterLab that has Plotly's own extension.
      "application/vnd.plotly.v1+json": { ...figure, config: { showSendToCloud: false } },
      ...forPrint,
    };
  }
  return {
    text: `[Figure: ${title}]`,
    rich: () => bundle(drawNow(figure)),
    staged: { first: bundle, final: async () => bundle(await drawLater(figure)) },
  };
}
