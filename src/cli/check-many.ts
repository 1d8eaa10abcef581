// `milkrun check` with several plans: a row for each.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { referenceOf } from "../catalogue/optima";
import { falseClaims } from "../formats/claims";
import { readPlan } from "../formats/plans";
import { InputError } from "../helpers/errors";
import { count, list, money } from "../helpers/words";
import { evaluate } from "../model/evaluate";
import { describeRules } from "../model/input/rules";
import type { Instance } from "../model/instance";
import { gapOf, raisedReference } from "../study/experiment";
import { isFolder, isSameFile } from "../system/files";
import { saveTable, toMarkdown } from "../views/export/tables";

/** In a row on the screen. JSON and files have them all. */
const MOST_VIOLATIONS = 3;

interface Verdict {
  readonly plan: string;
  readonly feasible: boolean;
  readonly profit: number;
  readonly violations: readonly string[];
  readonly falseClaims: readonly string[];
  /** Why the file could not be read. */
  readonly error?: string;
}

/** A folder stands for its files, since the shells of Windows expand no `*`. */
function filesAt(path: string): string[] {
  if (!isFolder(path)) return [path];
  const files = readdirSync(path).flatMap((name) => (name.startsWith(".") ? [] : join(path, name)));
  if (files.length === 0) throw new InputError(`${path} is empty. Give the files of plans, or a folder of them.`);
  return files.sort();
}

function judge(instance: Instance, path: string): Verdict {
  try {
    const stated = readPlan(instance, path, console.error);
    const { feasible, profit, violations } = evaluate(stated.plan);
    const messages = violations.map(({ message }) => message);
    return { plan: path, feasible, profit, violations: messages, falseClaims: falseClaims(stated) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { plan: path, feasible: false, profit: NaN, violations: [], falseClaims: [], error: error.message };
  }
}

function wrongWith({ violations, falseClaims, error }: Verdict, most: number): string {
  const more = violations.length > most ? [`And ${count(violations.length - most, "more violation")}.`] : [];
  return error ?? [...violations.slice(0, most), ...more, ...falseClaims].join(" ");
}

export function checkMany(
  instance: Instance,
  paths: string[],
  { json, out }: { json?: boolean; out?: string },
): number {
  const files = paths.flatMap(filesAt);
  const verdicts = files.map((path) => judge(instance, path));
  if (out && files.some((path, at) => !verdicts[at].error && isSameFile(path, out))) {
    throw new InputError(`--out is ${out}, one of the plans, which would be lost. Choose another name.`);
  }
  const reference = raisedReference(referenceOf(instance), verdicts);
  const rows = verdicts.map((verdict) => ({ ...verdict, gap: gapOf(verdict, { reference }) }));
  const table = (most: number): Parameters<typeof toMarkdown>[0] => ({
    columns: ["plan", "feasible", "profit", "gap (%)", "what is wrong"],
    values: rows.map((row) => [
      row.plan,
      row.error ? "unread" : row.feasible,
      row.profit,
      row.gap,
      wrongWith(row, most),
    ]),
  });
  const { name, rules } = instance;
  const record = { format: "milkrun-check-plans", version: 1, instance: name, rules, reference, plans: rows };
  console.log(json ? JSON.stringify(record, null, 2) : toMarkdown(table(MOST_VIOLATIONS)).trimEnd());

  const tally = (counts: (verdict: Verdict) => unknown): number => verdicts.filter(counts).length;
  const [feasible, unread] = [tally(({ feasible }) => feasible), tally(({ error }) => error)];
  const tallies = [`${feasible} feasible`, `${files.length - feasible - unread} infeasible`, `${unread} unread`];
  console.error(`Rules: ${describeRules(rules)}.`);
  if (reference) console.error(`Gaps are from ${money(reference.profit)} (${reference.kind}).`);
  console.error(
    `${count(files.length, "plan")}: ${list(tallies)}. ${tally(({ falseClaims }) => falseClaims.length)} with a false claim.`,
  );
  if (out !== undefined) saveTable(table(Infinity), out);
  return unread > 0 ? 2 : feasible < files.length ? 1 : 0;
}
