import { extname } from "node:path";
import { buildMilp } from "../exact/milp/build";
import { MILP_FORMATS, milpText } from "../exact/milp/text";
import { InputError, quote } from "../helpers/errors";
import { count } from "../helpers/words";
import { checkWritable, writeWhole } from "../system/files";
import { parseArguments } from "./arguments";
import { INSTANCE_FLAGS, INSTANCE_USAGE, openInstance } from "./instance";

export const usage = `Usage: milkrun model INSTANCE --out FILE.lp|FILE.mps

Writes the report's MILP for another solver, such as CPLEX, Gurobi, GLPK or CBC. The file is complete:
constraint (17) is in a compact form. An LP file maximises the profit; an MPS file minimises its negative.

  --out FILE          where to write it; the ending chooses the format
${INSTANCE_USAGE}`;

export function run(args: string[]): number {
  const { positionals, flags } = parseArguments(args, ["INSTANCE"], { ...INSTANCE_FLAGS, out: "text" });
  const { out } = flags;
  const format = MILP_FORMATS.find((each) => extname(out ?? "").toLowerCase() === `.${each}`);
  if (!out || !format) {
    throw new InputError(`--out is ${out ? quote(out) : "missing"}. Give a file that ends in .lp or .mps.`);
  }
  checkWritable(out);
  const milp = buildMilp(openInstance(positionals[0], flags));
  writeWhole(out, milpText(milp, format));
  const size = `${count(milp.variables.length, "variable")} and ${count(milp.constraints.length, "constraint")}`;
  console.error(`Wrote ${out}: ${size}.${format === "mps" ? " It minimises the profit's negative." : ""}`);
  return 0;
}
