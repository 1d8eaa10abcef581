import { createHash } from "node:crypto";
import { readBytes } from "../system/files";
import { packagePath } from "../system/package";
import { completed, type Figure } from "../views/figure";
import { escapeHtml, NO_MATHS, pictureHtml, scriptJson } from "../views/html";
import { drawLater, drawNow, type Picture } from "../views/picture";
import { languageNote, shownLanguage } from "./front-matter";
import { DRAWING } from "./notebook";
import type { Output } from "./outputs";
import type { Bundle } from "./protocol";

export const PLOTLY_TYPE = "application/vnd.plotly.v1+json";

export function titleOf({ layout }: Figure): string {
  return String(layout.title?.text ?? "Figure")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}

/** A picture as HTML for viewers that run no script, and in the forms that exports to LaTeX and Word take. */
export function stillForms(picture: Picture, description: string): { html: string; forPrint: Bundle } {
  if ("error" in picture) {
    return { html: `<p>${escapeHtml(`This figure has no still picture: ${picture.error}.`)}</p>`, forPrint: {} };
  }
  return {
    html: pictureHtml(picture.svg, description),
    forPrint: { "application/pdf": picture.pdf, "image/png": picture.png },
  };
}

/** Without `still`, the forms to show while the picture is being drawn. */
export function figureBundle(figure: Figure, still?: Picture): Bundle {
  const json = scriptJson(figure);
  const id = createHash("sha256").update(json).digest("hex").slice(0, 16);
  const script = `(() => {${readBytes(packagePath("dist", "figure.js"))}milkrunFigure.wake("${id}", ${json});})()`;
  const blank = { html: `<p style="height:${Number(figure.layout.height)}px">${DRAWING}</p>`, forPrint: {} };
  const { html, forPrint } = still ? stillForms(still, titleOf(figure)) : blank;
  return {
    "text/html": `<div class="milkrun-figure ${NO_MATHS}" data-figure="${id}" style="overflow-x:auto">${html}<script>${script}</script></div>`,
    // For VS Code, and for a JupyterLab that has Plotly's own extension.
    [PLOTLY_TYPE]: { ...figure, config: { showSendToCloud: false } },
    ...forPrint,
  };
}

export function picture(given: Figure): Output {
  const language = shownLanguage();
  const figure = language.figure(completed(given));
  return {
    text: `[Figure: ${titleOf(figure)}]`,
    rich: () => figureBundle(figure, drawNow(figure)),
    staged: { first: () => figureBundle(figure), final: async () => figureBundle(figure, await drawLater(figure)) },
    ...languageNote(language),
  };
}
