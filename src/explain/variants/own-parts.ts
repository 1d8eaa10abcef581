// What constraints and costs of one's own add to the account of a change.
import type { State } from "../../climb/state";
import { sum } from "../../helpers/sum";
import { money } from "../../helpers/words";
import { breachInLitres, breachText } from "../../model/variants/extensions";
import type { Part } from "../account";
import type { Tense } from "./parts";

const NEGLIGIBLE = 1e-9;

export function ownCostParts(before: State, { own = [] }: State, tense: Tense): Part[] {
  return own.flatMap(({ extension: { kind, name }, total }, at): Part[] => {
    const rise = total - before.own![at].total;
    if (kind !== "cost" || Math.abs(rise) < NEGLIGIBLE) return [];
    return [
      { kind, name, what: `'${name}' ${tense(rise > 0 ? "rise" : "fall")} by ${money(Math.abs(rise))}`, score: -rise },
    ];
  });
}

/** A part for each constraint whose breach changes, and the `litres` of overload that stand for them in the score. */
export function ownConstraintParts(before: State, after: State, tense: Tense): { parts: Part[]; litres: number } {
  const parts: Part[] = [];
  let litres = 0;
  for (const [at, is] of (after.own ?? []).entries()) {
    const [was, { extension }] = [before.own![at], is];
    const { kind, name } = extension;
    if (kind !== "constraint") continue;
    const [former, now] = [was, is].map(({ parts }) =>
      sum(parts, (part) => breachInLitres(after.instance, extension, part)),
    );
    if (Math.abs(now - former) < NEGLIGIBLE) continue;
    const instead = was.total > 0 ? ` instead of ${breachText(was.total)}` : "";
    const what =
      is.total > 0
        ? `it ${tense("break")} '${name}' by ${breachText(is.total)}${instead}`
        : `it ${tense("keep")} '${name}', which was broken by ${breachText(was.total)}`;
    parts.push({ kind, name, what, score: -before.penalties.overload * (now - former) });
    litres += now - former;
  }
  return { parts, litres };
}
