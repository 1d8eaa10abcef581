import { once } from "node:events";
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { InputError } from "../helpers/errors";
import { packagePath, resolvePackage } from "../system/package";
import { completed, type Figure } from "./figure";
import type { Bitmap } from "./picture/png";

/** SVG alone, the small forms of a notebook, or the pixels too. */
type Form = "svg" | "notebook" | "bitmap";

export interface DrawRequest {
  readonly json: string;
  readonly form: Form;
  readonly port: MessagePort;
  /** Set to 1 once the reply is on the port. */
  readonly done: Int32Array;
}

/** A notebook has SVG for the screen, and in base64 PDF for LaTeX and PNG for Word and for viewers that sanitise. */
export interface Drawn {
  readonly svg: string;
  readonly pdf?: string;
  readonly png?: string;
  readonly bitmap?: Bitmap;
}

export type Picture = Drawn | { error: string };

const PATIENCE_MS = 120_000;
let painter: Worker | undefined;

/** Plotly draws asynchronously and needs a window, so it lives on a worker thread. */
function order(figure: Figure, form: Form): { replies: MessagePort; done: Int32Array } {
  if (!painter) {
    const workerData = { jsdom: resolvePackage("jsdom"), plotly: resolvePackage("plotly.js-dist") };
    painter = new Worker(packagePath("dist", "views", "picture", "painter.js"), { workerData, execArgv: [] });
    painter.unref();
  }
  const { port1: replies, port2: port } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const request: DrawRequest = { json: JSON.stringify(completed(figure)), form, port, done };
  painter.postMessage(request, [port]);
  return { replies, done };
}

/** Waits for the thread, so that `show(figure)` needs no `await`. */
export function drawNow(figure: Figure, form: Form = "notebook"): Picture {
  const { replies, done } = order(figure, form);
  Atomics.wait(done, 0, 0, PATIENCE_MS);
  const picture: Picture = receiveMessageOnPort(replies)?.message ?? { error: "it took too long" };
  replies.close();
  return picture;
}

export async function drawLater(figure: Figure, form: Form = "notebook"): Promise<Picture> {
  const { replies } = order(figure, form);
  const [picture] = await once(replies, "message");
  replies.close();
  return picture;
}

/** A figure drawn by Plotly without a browser, or else an error. */
export function drawn(figure: Figure, form: Form): Drawn {
  const picture = drawNow(figure, form);
  if ("error" in picture) throw new InputError(`Plotly could not draw this figure: ${picture.error}.`);
  return picture;
}
