import { oneOf } from "../../helpers/errors";
import { describeRules } from "../../model/input/rules";
import { featuresOf } from "../../model/variants/features";
import { checkModel } from "./edits";
import { standardForm, type Milp } from "./milp";

export const MILP_FORMATS = ["lp", "mps"] as const;

/** The model as a CPLEX LP file or a free MPS file. MPS has no portable way to maximise, so it minimises the loss. */
export function milpText(milp: Milp, format: "lp" | "mps"): string {
  checkModel(milp);
  const lines = oneOf("format", format, MILP_FORMATS) === "lp" ? lpLines(milp) : mpsLines(milp);
  return `${[...lines].join("\n")}\n`;
}

function heading({ instance }: Milp): string[] {
  const features = featuresOf(instance);
  return [
    // A line break in the name would end the comment.
    `Milk collection with blending: ${instance.name.replace(/[^ -~]/g, "?").slice(0, 100)}`,
    `Rules: ${describeRules(instance.rules)}`,
    "Row cN_... belongs to constraint (N) of Carvajal's report (2021).",
    ...(features.includes("route times")
      ? ["Rows c0_time_... limit the time of a route. They are not the report's."]
      : []),
    ...(features.includes("fixed costs") ? ["The arcs from a truck's start also pay its fixed cost."] : []),
  ];
}

/** Some readers refuse long lines. */
function* wrapped(words: readonly string[]): Generator<string> {
  let line = "";
  for (const word of words) {
    if (line.length + word.length >= 200) {
      yield line;
      line = " ";
    }
    line += ` ${word}`;
  }
  yield line;
}

function* lpLines(milp: Milp): Generator<string> {
  const { variables, constraints } = milp;
  // The format has no empty sum.
  const sum = (terms: [string, number][]): string[] =>
    terms.length === 0
      ? [`0 ${variables[0].name}`]
      : terms.map(
          ([name, value]) => `${value < 0 ? "-" : "+"} ${Math.abs(value) === 1 ? "" : `${Math.abs(value)} `}${name}`,
        );
  yield* heading(milp).map((line) => `\\ ${line}`);
  yield "Maximize";
  yield* wrapped(["profit:", ...sum(variables.flatMap(({ name, profit }) => (profit === 0 ? [] : [[name, profit]])))]);
  yield "Subject To";
  for (const constraint of constraints) {
    const { terms, constant } = standardForm(constraint);
    yield* wrapped([`${constraint.name}:`, ...sum([...terms]), `${constraint.sense} ${constant}`]);
  }
  yield "Binaries";
  yield* wrapped(variables.flatMap(({ name, binary }) => (binary ? [name] : [])));
  yield "End";
}

function* mpsLines(milp: Milp): Generator<string> {
  const { variables, constraints } = milp;
  const entries = new Map(variables.map(({ name, profit }) => [name, [`loss ${0 - profit}`]]));
  const constants: string[] = [];
  for (const constraint of constraints) {
    const { terms, constant } = standardForm(constraint);
    for (const [name, value] of terms) entries.get(name)!.push(`${constraint.name} ${value}`);
    if (constant !== 0) constants.push(` RHS ${constraint.name} ${constant}`);
  }
  yield* [...heading(milp), "The objective is minimised: it is the profit with its sign changed."].map(
    (line) => `* ${line}`,
  );
  // CBC reads fixed columns unless the name is followed by FREE.
  yield* ["NAME milkrun FREE", "ROWS", " N loss"];
  for (const { name, sense } of constraints) yield ` ${{ "<=": "L", "=": "E", ">=": "G" }[sense]} ${name}`;
  const columns = (binary: boolean): string[] =>
    variables.flatMap((each) =>
      each.binary === binary
        ? [
            entries
              .get(each.name)!
              .map((entry) => ` ${each.name} ${entry}`)
              .join("\n"),
          ]
        : [],
    );
  yield* ["COLUMNS", " M1 'MARKER' 'INTORG'", ...columns(true), " M2 'MARKER' 'INTEND'", ...columns(false)];
  yield* ["RHS", ...constants, "BOUNDS"];
  for (const { name, binary } of variables) if (binary) yield ` UP BND ${name} 1`;
  yield "ENDATA";
}
