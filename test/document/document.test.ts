import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { caption } from "../../src";
import { writeDocument } from "../../src/document";
import { readNotebook } from "../../src/jupyter/notebook";
import { outputsOf } from "../../src/jupyter/outputs";
import { frame } from "../../src/views/frame";
import { scratch } from "../support/cli";
import { has } from "../support/needs";
import { writeNotebook } from "../support/notebook";

const AWKWARD = ["#1 $2 $3", "a\\b <c> @soto", "_x_ *y* [z] //% 5", "= ñ & ~ {w}", "- a--b", "+ sum", "/ d: e", "7. f"];
const BIB = "@thesis{soto2019, author = {Soto, C.}, title = {Recolección}, year = 2019}";
const front = (fields) => ({ cell_type: "raw", source: `---\n${fields}\n---` });

/** A cell as it is saved once it has shown these. */
function showing(...values) {
  const outputs = values.flatMap(outputsOf).map(({ text, rich, metadata = {} }) => ({
    ...{ output_type: "display_data", metadata, data: { ...rich?.(), "text/plain": text } },
  }));
  return { cell_type: "code", source: "show()", execution_count: 1, outputs };
}

const fromXml = (xml) =>
  xml
    .replace(/<[^>]*>/g, "")
    .replace(
      /&(#\d+|\w+);/g,
      (_, name) => ({ lt: "<", gt: ">", amp: "&", quot: '"' })[name] ?? String.fromCharCode(name.slice(1)),
    );
const pdfText = (path) => execFileSync("pdftotext", ["-layout", path, "-"], { encoding: "utf8" });

const READERS = {
  html: (path) =>
    fromXml(
      readFileSync(path, "utf8")
        .split("</head>")
        .at(-1)
        .replace(/<script>[^]*?<\/script>/g, ""),
    ),
  docx(path) {
    const files = unzipSync(readFileSync(path));
    return fromXml(["document", "footnotes"].map((part) => Buffer.from(files[`word/${part}.xml`])).join(""));
  },
  pdf: pdfText,
  tex(path, cwd) {
    const compile = () =>
      execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", path], { cwd, encoding: "utf8" });
    // The second pass fills in the references.
    expect([compile(), compile()][1]).not.toMatch(/undefined|Overfull \\hbox \(\d\d/);
    return pdfText(path.replace(/tex$/, "pdf"));
  },
};
const CAN_READ = { html: true, docx: true, pdf: has.pdftotext, tex: has.pdftotext && has.pdflatex };

async function written(format, cells) {
  const folder = scratch();
  writeFileSync(join(folder, "my refs.bib"), BIB);
  const [path, target] = [writeNotebook(folder, cells), join(folder, `report.${format}`)];
  const warnings = await writeDocument(readNotebook(path), path, target, true);
  return { warnings, text: READERS[format](target, folder).normalize().replace(/\s+/g, " ") };
}

const heatMap = {
  data: [
    {
      type: "heatmap",
      z: [
        [1, 2],
        [3, 4],
      ],
    },
  ],
  layout: { xaxis: { title: "Iteration" } },
};

describe.each(Object.keys(READERS))("as %s", (format) => {
  test.skipIf(!has.slow || !CAN_READ[format])(
    "a report has its title, numbers, references, citations and all its rows",
    async () => {
      const farms = Array.from({ length: 80 }, (_, at) => `farm${at + 1}`);
      const { text, warnings } = await written(format, [
        front("title: 'Informe <c> #1 @home'\nauthor: [Uno, Dos]\nlang: es\nbibliography: my refs.bib"),
        {
          source:
            "## Resumen\nBreve.\n## Método {#sec-m}\nVer @tbl-n, @fig-h, @eq-a, \\eqref{b}, @alg-x, @sec-r y [@soto2019].[^n]",
        },
        { source: "$$a = 1$$ {#eq-a}\n\n\\begin{align} b &= 2 \\label{b} \\\\ c &= 3 \\end{align}\n\n[^n]: Una nota." },
        {
          source:
            "```pseudocode\n#| label: alg-x\n#| caption: Pasos\nmientras $t < 9$ hacer\n  avanzar\n```\n### Resultados {#sec-r}",
        },
        showing(
          caption(
            frame(
              ["farm", "profit"],
              farms.map((farm) => [`${farm}.`, 12345.6]),
            ),
            "Largo",
          ),
          caption(
            frame(
              ["name", "feasible"],
              AWKWARD.map((name) => [name, true]),
            ),
            AWKWARD[1],
            "tbl-n",
          ),
          caption(heatMap, "Calor", "fig-h"),
          frame(["truck", "farms"], [[1, `${farms.join(" → ")} end`]]),
          AWKWARD[0].replace("1", "9"),
        ),
      ]);
      expect(warnings).toEqual([]);
      expect(text).toMatch(/Informe <c> #1 @home ?Uno ?Dos ?Resumen ?Breve\. ?1\.? Método/);
      expect(text).toContain("Ver Tabla 2, Figura 1, Ecuación 1, (2), Algoritmo 1, Sección 1.1 y (Soto 2019).");
      expect(text).toMatch(/\(3\).*Algoritmo 1\. Pasos ?1: ?mientras.*2: ?avanzar.*1\.1\.? Resultados/);
      expect(text).toMatch(/Tabla 1\. Largo ?granja ?ganancia ?farm1\. ?12\.345,60/);
      const wanted = [
        ...AWKWARD,
        `Tabla 2. ${AWKWARD[1]}`,
        "#9 $2 $3",
        "Figura 1. Calor",
        "Una nota.",
        "Recolección",
        "farm80 end",
      ];
      for (const each of [...wanted, ...farms.map((farm) => `${farm}.`)]) expect(text).toContain(each);
    },
  );
});

test.skipIf(!has.slow || !has.pdftotext)("whatever cannot be drawn, cited or referred to names its cell", async () => {
  const { text, warnings } = await written("pdf", [
    front("titel: x\nbibliography: my refs.bib"),
    { source: "[@sotto2019] @fig-none [there](#nowhere) [^lost]" },
    { source: "![gone](gone.png) $\\nosuch{x}$" },
    showing(caption({ data: [{ type: "surface", z: [[1]] }] }, "Hills", "fig-a"), caption(heatMap, "Again", "fig-a")),
    { source: "The end." },
  ]);
  const causes = [
    /1: titel.*title/,
    /2: the footnote/,
    /2: @sotto2019.*soto2019/,
    /2: @fig-none/,
    /2: the link/,
    /3: the image gone/,
    /3: .*nosuch/,
    /4: its figure cannot be drawn.*surface/,
    /4: the label fig-a is used twice/,
  ];
  expect(warnings).toEqual(causes.map((cause) => expect.stringMatching(new RegExp(`^Cell ${cause.source}`))));
  expect(text).toContain("The end.");
});

test("a fence that is left open spoils only its own cell, and bad front matter is refused", async () => {
  const { text } = await written("html", [
    { source: "```\nopen" },
    { source: "Plain @name.\n\n```\ncode\n```" },
    { source: "**Last**" },
  ]);
  expect(text).toMatch(/Plain @name\. code Last/);
  await expect(written("html", [front("title: a: b: [")])).rejects.toThrow("Cell 1 is not sound YAML");
  await expect(written("html", [front("bibliography: none.bib")])).rejects.toThrow(/Cell 1.*none\.bib/);
  expect(() => caption(heatMap, "x", "gaps")).toThrow('"fig-gaps"');
});
