import { randomUUID } from "node:crypto";
import { amount, count } from "../model/words";
import { runExperiment, type Experiment, type ExperimentOptions, type ExperimentProgress } from "../study";
import type { Output } from "./outputs";
import { display } from "./show";
import { cellWriter } from "./tslab";

const MS_BETWEEN_UPDATES = 200;

function bar({ done, total }: ExperimentProgress): Output {
  const text = `${amount(done)} of ${count(total, "run")} done`;
  const html = `<p>${done < total ? `<progress value="${done}" max="${total}"></progress> ` : ""}${text}</p>`;
  return { text, rich: () => ({ "text/html": html }) };
}

/** `runExperiment`, with a progress bar in the cell. */
export async function runExperimentLive(options: ExperimentOptions): Promise<Experiment> {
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
