import { has, SKIPPED_WITHOUT } from "./needs";

/**
 * Names the tests that this machine has to skip. .ci/run sets MILKRUN_SKIP_NOTHING, which makes that an error for all
 * that it can install. The public benchmarks are other people's data, so a clone may lack them.
 */
export default function announce() {
  const lacking = Object.keys(has).filter((need) => !has[need]);
  const lines = lacking.map((need) => `Skipped: ${SKIPPED_WITHOUT[need]}`);
  if (process.env.MILKRUN_SKIP_NOTHING && lacking.some((need) => need !== "benchmarks"))
    throw new Error(lines.join("\n"));
  return () => lines.forEach((line) => console.log(line));
}
