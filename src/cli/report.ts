import { hillClimb } from "../climb/run/climber";
import { reportText } from "../formats/course/report";
import { oneOf, wholeNumber } from "../helpers/errors";
import { parseArguments, parseNumber } from "./arguments";
import { INSTANCE_FLAGS, INSTANCE_USAGE, openInstance } from "./instance";
import { printResult, useColour } from "./output";

export const usage = `Usage: milkrun INSTANCE K [true] [options]

The report's program: its hill climber for at most K iterations, under its rules, with its output.
"true" also prints the start, and each iteration's move and score.

  --seed N            default 1
${INSTANCE_USAGE}`;

export function run(args: string[]): number {
  const { positionals, flags } = parseArguments(args, ["INSTANCE", "K", "[true]"], {
    seed: "number",
    ...INSTANCE_FLAGS,
  });
  const [name, limit, verbose = "false"] = positionals;
  const iterations = wholeNumber("K", parseNumber("K", limit), 0);
  const printSteps = oneOf("The argument after K", verbose, ["true", "false"]) === "true";
  const climb = hillClimb(openInstance(name, flags, "report"), { seed: flags.seed, iterations });
  if (printSteps) {
    process.stdout.write(reportText(climb.start, { colour: useColour() }));
    for (const { iteration, move, score, accepted } of climb.trace) {
      const outcome = iteration === 0 ? "" : accepted ? `accepted (${accepted})` : "failed";
      console.log(`${String(iteration).padStart(4)}  ${move.padEnd(8)}  ${score.toFixed(2)}  ${outcome}`.trimEnd());
    }
  }
  return printResult(climb);
}
