import { createHash } from "node:crypto";
import { instanceData } from "../model/input/data";
import { presetOf } from "../model/input/rules";
import type { Instance } from "../model/instance";
import type { Rules } from "../model/rules";
import { fingerprintsOf } from "../system/extension-code";
import { KNOWN, type Known } from "./profits";

/** The known profits are given to the cent, so one within this much of another is the same. */
export const PROFIT_PRECISION = 0.00501;

/** The profit that gaps are measured from, and how much is known about it. */
export interface Reference {
  readonly profit: number;
  /** Proved, the best on record, what the instance's paper prints, or only the best of the runs at hand. */
  readonly kind: "optimum" | "best known" | "paper" | "best found";
}

/** The SHA-256 of an instance's content, extensions included. Its name, its rules and the format of its file make no difference. */
export function checksumOf(whole: Instance): string {
  const { matrix, ...instance } = whole;
  const content = { ...instanceData(instance), name: undefined, description: undefined, rules: undefined };
  const hash = createHash("sha256").update(JSON.stringify(content));
  for (const { code } of fingerprintsOf(whole)) hash.update(code);
  return (matrix ? hash.update(matrix as Float64Array) : hash).digest("hex");
}

/** Found by content: a file called a80.txt with one quota changed is another instance, with another optimum. */
export function knownAbout(checksum: string): Known | undefined {
  return Object.values(KNOWN).find((known) => checksum.startsWith(known.checksum));
}

export function knownProfit(checksum: string, rules: Rules): Reference | undefined {
  const known = knownAbout(checksum);
  if ((known?.grading ?? "worst") !== (rules.grading ?? "worst")) return undefined;
  const preset = presetOf({ ...rules, grading: "worst" });
  if (!known || !preset) return undefined;
  const [optimum, best, paper] = [known.optimum, known.best, known.paper].map((profits) => profits?.[preset]);
  if (optimum !== undefined) return { profit: optimum, kind: "optimum" };
  if (best !== undefined) return { profit: best, kind: "best known" };
  return paper === undefined ? undefined : { profit: paper, kind: "paper" };
}

/** What the catalogue knows of the profit of a public benchmark, under the instance's rules. */
export function referenceOf(instance: Instance): Reference | undefined {
  return knownProfit(checksumOf(instance), instance.rules);
}
