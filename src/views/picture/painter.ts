// The worker thread behind figureSvg: Plotly inside jsdom.
import { readFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import type { DOMWindow } from "jsdom";
import { Random } from "../../model/random";
import { loadPackage } from "../../system/package";
import type { DrawRequest } from "../picture";
import { teachMeasuring } from "./measure";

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
  const { width = 760, height = 420 } = figure.layout;
  // Plotly names clip paths at random. Seeding it keeps a notebook's pictures the same from run to run.
  window.Math.random = new Random(0, json).next;
  return window.Plotly.toImage(figure, { format: "svg", width, height, imageDataOnly: true });
}

parentPort!.on("message", async ({ json, port, done }: DrawRequest) => {
  try {
    port.postMessage({ svg: await draw(json) });
  } catch (error) {
    port.postMessage({ error: (error as Error).message ?? String(error) });
  }
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
