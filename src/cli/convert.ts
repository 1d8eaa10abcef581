import { saveInstance } from "../formats/save";
import { InputError } from "../helpers/errors";
import { parseArguments } from "./arguments";
import { INSTANCE_FLAGS, INSTANCE_USAGE, openInstance, TARGET_USAGE } from "./instance";

export const usage = `Usage: milkrun convert INSTANCE --out FILE

Writes an instance in another format, and says what that format cannot hold. A workbook is a template to fill in.

${TARGET_USAGE}
${INSTANCE_USAGE}`;

export function run(args: string[]): number {
  const { positionals, flags } = parseArguments(args, ["INSTANCE"], { ...INSTANCE_FLAGS, out: "text" });
  if (!flags.out) throw new InputError("--out is missing. Give the file to write, such as --out dairy.xlsx.");
  saveInstance(openInstance(positionals[0], flags), flags.out);
  console.error(`Wrote ${flags.out}.`);
  return 0;
}
