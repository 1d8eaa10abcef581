// The entry point of each thread that workers.ts starts.
import { parentPort, workerData } from "node:worker_threads";
import { routeData } from "../model/input/plans";
import { received } from "../system/extension-code";
import { runHere } from "./methods";
import type { Assignment, Halt, Report } from "./workers";

const { instance, job, startedAt } = workerData as Assignment;
const port = parentPort!;
const post = (report: Report): void => port.postMessage(report);
const clock = (): number => (performance.timeOrigin + performance.now() - startedAt) / 1000;
const controller = new AbortController();
let lastIteration = Infinity;

port.on("message", (halt: Halt) => {
  lastIteration = halt.lastIteration;
  if (lastIteration === 0) controller.abort();
});

runHere(received(instance), job, {
  clock,
  signal: controller.signal,
  onProgress(point) {
    post({ point });
    if (point.iteration >= lastIteration) controller.abort();
  },
}).then(({ plan, method, seed, iterations, seconds, stopped, trace, values, snapshots, penalties, replay }) => {
  post({
    routes: routeData(plan),
    run: { method, seed, iterations, seconds, stopped, trace, snapshots, penalties, replay, ...(values && { values }) },
  });
});
