import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { InputError, oneOf, quote } from "../helpers/errors";
import { amount, count } from "../helpers/words";
import { runExperiment, type Experiment, type ExperimentOptions, type ExperimentProgress } from "../study";
import { layOut } from "../study/design";
import { digestOf } from "../study/manifest";
import { OPTIONS } from "../study/run";
import type { Output } from "./outputs";
import { display } from "./show";
import { cellWriter } from "./tslab";

const MS_BETWEEN_UPDATES = 200;

function bar({ done, total }: ExperimentProgress): Output {
  const text = `${amount(done)} of ${count(total, "run")} done`;
  const html = `<p>${done < total ? `<progress value="${done}" max="${total}"></progress> ` : ""}${text}</p>`;
  // A finished bar has no place in print.
  return { text, rich: () => ({ "text/html": html, ...(done === total && { "text/latex": "%" }) }) };
}

export interface LiveExperimentOptions extends ExperimentOptions {
  /** Like `out`, but each choice of settings gets its own folder in this one. Runs that are there are not repeated. */
  saveUnder?: string;
}

function withFolder({ saveUnder, ...options }: LiveExperimentOptions): ExperimentOptions {
  const known = [...OPTIONS.split(" "), "saveUnder"];
  for (const option of Object.keys(options)) oneOf("An experiment's option", option, known);
  if (saveUnder === undefined) return options;
  if (typeof saveUnder !== "string" || !saveUnder) {
    throw new InputError(`saveUnder is ${quote(saveUnder)}. Give the path of a folder.`);
  }
  if (options.out !== undefined) throw new InputError("Both out and saveUnder name a folder. Leave out one of them.");
  return { ...options, out: join(saveUnder, digestOf(layOut(options).manifest).slice(0, 12)) };
}

/** `runExperiment`, with a progress bar in the cell. */
export async function runExperimentLive(given: LiveExperimentOptions): Promise<Experiment> {
  const options = withFolder({ ...given });
  if (!cellWriter()) return runExperiment(options);
  const id = randomUUID();
  let latest: ExperimentProgress | undefined;
  let nextUpdate = 0;
  const experiment = await runExperiment({
    ...options,
    onProgress(progress) {
      if (performance.now() >= nextUpdate) {
        display(bar(progress), id, latest !== undefined);
        nextUpdate = performance.now() + MS_BETWEEN_UPDATES;
      }
      latest = progress;
      options.onProgress?.(progress);
    },
  });
  display(bar(latest!), id, true);
  return experiment;
}
