import { createRequire } from "node:module";
import { InputError, quote } from "../helpers/errors";
import { manifest } from "../system/package";
import type { Command } from "./arguments";

const COMMANDS: Record<string, string> = {
  solve: "find a good plan, or prove the best one",
  check: "is an instance sound? is a plan feasible, and what does it earn?",
  model: "write the report's MILP as an LP or MPS file",
  explain: "write a climb as a page that anyone can step through",
  experiment: "run instances × methods × seeds into a folder",
  convert: "write an instance in another format",
  generate: "write a random feasible instance",
  fetch: "download the public benchmarks",
  lab: "open the notebooks in JupyterLab",
  run: "run notebooks without Jupyter, or make one a PDF, a Word file or a page",
  init: "make a workspace with the notebooks",
};

const USAGE = `milkrun: milk collection with blending

Usage: milkrun COMMAND [ARGUMENTS]
       milkrun INSTANCE K [true]      the report's program: its rules, its hill climber, its output

${Object.entries(COMMANDS)
  .map(([name, purpose]) => `  ${name.padEnd(12)}${purpose}`)
  .join("\n")}

INSTANCE is a path, or the name of a bundled or benchmark instance. "milkrun COMMAND --help" lists the options.
Exit codes: 0 success, 1 no feasible plan, 2 bad input or usage.`;

/** Only the command that runs is loaded, so each starts as fast as its own needs allow. */
function load(name: string): Command {
  return createRequire(__filename)(`./${name}`);
}

async function dispatch(args: string[]): Promise<number> {
  const [first, ...rest] = args[0] === "help" ? [...args.slice(1), "--help"] : args;
  if (first === undefined) throw new InputError(USAGE);
  if (first === "--help" || first === "-h") return print(USAGE);
  if (first === "--version") return print(manifest().version);
  const named = Object.hasOwn(COMMANDS, first);
  if (!named && !rest.some((word) => /^-?\d/.test(word) || word === "--help")) {
    throw new InputError(
      `${quote(first)} is not a command. The commands are: ${Object.keys(COMMANDS).join(", ")}. ` +
        "For the report's program, give a number of iterations: milkrun INSTANCE K [true].",
    );
  }
  const command = load(named ? first : "report");
  if (rest.includes("--help") || rest.includes("-h")) return print(command.usage);
  return command.run(named ? rest : args);
}

function print(text: string): number {
  console.log(text);
  return 0;
}

export async function main(args: string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no error.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    process.exitCode = await dispatch(args);
  } catch (error) {
    const mistake = error instanceof InputError;
    console.error(mistake ? error.message : error);
    process.exitCode = mistake ? 2 : 70;
  }
}
