import { parentPort, workerData } from "node:worker_threads";
import { received, type PostedInstance } from "../system/extension-code";
import { runTrial, type Trial } from "./trial";

/** A trial as it is posted. Each thread gets the instances once, so that it works out their distances once. */
export type PostedTrial = Omit<Trial, "instance"> & { instance: number };

const instances = (workerData as PostedInstance[]).map(received);

parentPort!.on("message", async (trial: PostedTrial) => {
  parentPort!.postMessage(await runTrial({ ...trial, instance: instances[trial.instance] }));
});
