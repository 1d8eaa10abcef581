// The worker thread behind ../picture.ts: Plotly inside jsdom.
import { readFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import type { DOMWindow } from "jsdom";
import { Random } from "../../helpers/random";
import { loadPackage } from "../../system/package";
import type { DrawRequest, Picture } from "../picture";
import { teachPainting } from "./canvas";
import { pruned, withStyleSheet } from "./lean";
import { teachMeasuring } from "./measure";
import { pdfOf, PIXELS_PER_INCH } from "./pdf";
import { bitmapOf, smallPng } from "./raster";

function openWindow(): DOMWindow {
  const { JSDOM, VirtualConsole } = loadPackage<typeof import("jsdom")>(workerData.jsdom);
  const options = {
    runScripts: "outside-only",
    pretendToBeVisual: true,
    virtualConsole: new VirtualConsole(),
  } as const;
  const { window } = new JSDOM("<!doctype html><body></body>", options);
  teachMeasuring(window);
  window.URL.createObjectURL = () => "";
  teachPainting(window);
  Object.assign(window, { structuredClone, TextDecoder, TextEncoder });
  window.eval(readFileSync(workerData.plotly, "utf8"));
  return window;
}

/** Traces that use WebGL, or fetch a map. */
const NEEDS_A_BROWSER =
  /3d$|surface$|^(volume|cone|streamtube|splom|parcoords)$|^(scatter|density)(geo|map)|^choropleth/;

let window: DOMWindow | undefined;

async function draw(json: string): Promise<string> {
  window ??= openWindow();
  const figure = window.JSON.parse(json);
  const { width, height } = figure.layout;
  for (const trace of figure.data) {
    // These have a twin that is drawn in SVG.
    if (/^scatter(polar)?gl$/.test(trace.type)) trace.type = trace.type.slice(0, -2);
    if (NEEDS_A_BROWSER.test(trace.type)) throw new Error(`a trace of the type ${trace.type} needs a browser`);
  }
  // Plotly names clip paths at random. Seeding it keeps a notebook's pictures the same from run to run.
  window.Math.random = new Random(0, json).next;
  const svg: string = await window.Plotly.toImage(figure, { format: "svg", width, height, imageDataOnly: true });
  // Plotly leaves this word in place of the quotes around a font's name.
  return svg.replaceAll("TOBESTRIPPED", "");
}

async function pictureOf({ json, form }: DrawRequest): Promise<Picture> {
  const svg = await draw(json);
  if (form === "svg") return { svg };
  if (form === "bitmap") return { svg, bitmap: await bitmapOf(svg, PIXELS_PER_INCH) };
  const lean = pruned(svg);
  const [pdf, png] = [await pdfOf(lean, true), await smallPng(lean)].map((bytes) => bytes.toString("base64"));
  return { svg: withStyleSheet(lean), pdf, png };
}

/** One at a time, since they share the window's random numbers. */
let queue = Promise.resolve();

parentPort!.on("message", (request: DrawRequest) => {
  queue = queue.then(async () => {
    const { port, done } = request;
    port.postMessage(await pictureOf(request).catch((error) => ({ error: error?.message ?? String(error) })));
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });
});
