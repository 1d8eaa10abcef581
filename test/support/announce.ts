import { has, SKIPPED_WITHOUT } from "./needs";

/** Names the tests that this machine has to skip. .ci/run sets MILKRUN_SKIP_NOTHING, which makes that an error. */
export default function announce() {
  const skipped = Object.keys(has)
    .filter((need) => !has[need])
    .map((need) => `Skipped: ${SKIPPED_WITHOUT[need]}`);
  if (skipped.length > 0 && process.env.MILKRUN_SKIP_NOTHING) throw new Error(skipped.join("\n"));
  return () => skipped.forEach((line) => console.log(line));
}
