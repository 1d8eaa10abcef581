import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { InputError } from "../model/errors";
import { packagePath, resolvePackage } from "../system/package";
import type { Figure } from "./figure";

export interface DrawRequest {
  readonly json: string;
  readonly port: MessagePort;
  /** Set to 1 once the reply is on the port. */
  readonly done: Int32Array;
}

const PATIENCE_MS = 120_000;
let painter: Worker | undefined;

/**
 * A figure as SVG, drawn by Plotly without a browser. Plotly draws asynchronously and needs a window, so it lives
 * on a worker thread that this waits for: that way `show(figure)` needs no `await`.
 */
export function figureSvg({ data, layout }: Figure): string {
  if (!painter) {
    const workerData = { jsdom: resolvePackage("jsdom"), plotly: resolvePackage("plotly.js-dist") };
    painter = new Worker(packagePath("dist", "views", "picture", "painter.js"), { workerData, execArgv: [] });
    painter.unref();
  }
  const { port1: replies, port2: port } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  painter.postMessage({ json: JSON.stringify({ data, layout }), port, done } satisfies DrawRequest, [port]);
  Atomics.wait(done, 0, 0, PATIENCE_MS);
  const reply: { svg?: string; error?: string } = receiveMessageOnPort(replies)?.message ?? {
    error: "it took too long",
  };
  replies.close();
  if (reply.svg === undefined) throw new InputError(`Plotly could not draw this figure: ${reply.error}.`);
  return reply.svg;
}
