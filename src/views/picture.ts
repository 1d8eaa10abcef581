import { once } from "node:events";
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { InputError } from "../helpers/errors";
import { packagePath, resolvePackage } from "../system/package";
import { completed, type Figure } from "./figure";

export interface DrawRequest {
  readonly json: string;
  readonly forNotebook: boolean;
  readonly port: MessagePort;
  /** Set to 1 once the reply is on the port. */
  readonly done: Int32Array;
}

/** A figure for a notebook, as small as can be: SVG for the screen, and PDF in base64 for LaTeX. */
export type Picture = { svg: string; pdf?: string } | { error: string };

const PATIENCE_MS = 120_000;
let painter: Worker | undefined;

/** Plotly draws asynchronously and needs a window, so it lives on a worker thread. */
function order(figure: Figure, forNotebook: boolean): { replies: MessagePort; done: Int32Array } {
  if (!painter) {
    const workerData = { jsdom: resolvePackage("jsdom"), plotly: resolvePackage("plotly.js-dist") };
    painter = new Worker(packagePath("dist", "views", "picture", "painter.js"), { workerData, execArgv: [] });
    painter.unref();
  }
  const { port1: replies, port2: port } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const request: DrawRequest = { json: JSON.stringify(completed(figure)), forNotebook, port, done };
  painter.postMessage(request, [port]);
  return { replies, done };
}

/** Waits for the thread, so that `show(figure)` needs no `await`. */
export function drawNow(figure: Figure, forNotebook = true): Picture {
  const { replies, done } = order(figure, forNotebook);
  Atomics.wait(done, 0, 0, PATIENCE_MS);
  const picture: Picture = receiveMessageOnPort(replies)?.message ?? { error: "it took too long" };
  replies.close();
  return picture;
}

export async function drawLater(figure: Figure): Promise<Picture> {
  const { replies } = order(figure, true);
  const [picture] = await once(replies, "message");
  replies.close();
  return picture;
}

/** A figure as SVG, drawn by Plotly without a browser. */
export function figureSvg(figure: Figure): string {
  const picture = drawNow(figure, false);
  if ("error" in picture) throw new InputError(`Plotly could not draw this figure: ${picture.error}.`);
  return picture.svg;
}
