// The worker thread behind ../picture.ts: Plotly inside jsdom.
import { readFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import type { DOMWindow } from "jsdom";
import { Random } from "../../helpers/random";
import { loadPackage } from "../../system/package";
import type { DrawRequest, Picture } from "../picture";
import { pruned, withStyleSheet } from "./lean";
import { teachMeasuring } from "./measure";
import { pdfOf } from "./pdf";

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
  window.HTMLCanvasElement.prototype.getContext = () => null;
  Object.assign(window, { structuredClone, TextDecoder, TextEncoder });
  window.eval(readFileSync(workerData.plotly, "utf8"));
  return window;
}

let window: DOMWindow | undefined;

async function draw(json: string): Promise<string> {
  window ??= openWindow();
  const figure = window.JSON.parse(json);
  const { width, height } = figure.layout;
  // Plotly names clip paths at random. Seeding it keeps a notebook's pictures the same from run to run.
  window.Math.random = new Random(0, json).next;
  return window.Plotly.toImage(figure, { format: "svg", width, height, imageDataOnly: true });
}

async function pictureOf({ json, forNotebook }: DrawRequest): Promise<Picture> {
  const svg = await draw(json);
  if (!forNotebook) return { svg };
  const lean = pruned(svg);
  return { svg: withStyleSheet(lean), pdf: (await pdfOf(lean, true)).toString("base64") };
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
