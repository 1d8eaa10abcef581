// One change explained: what it changes, what each part is worth, and the climber's verdict, in numbers and in words.
import { AS_REPORT, type Acceptance, type Reason, type Repair } from "../climb/acceptance";
import { toursOnlyIn } from "../climb/changes/difference";
import { effectBetween } from "../climb/changes/effect";
import type { FullMove, Neighbour } from "../climb/move";
import type { Penalties } from "../climb/score";
import type { State } from "../climb/state";
import { describeChange } from "../climb/wording/changes";
import { sum } from "../helpers/sum";
import { litres, money, signed } from "../helpers/words";
import type { Farm, Grade, Instance, Site } from "../model/instance";
import type { Route } from "../model/plan";
import type { Told } from "../model/runs/snapshot";
import type { Tour } from "../model/tour";
import { featuresOf } from "../model/variants/features";
import { pathOf } from "../model/variants/route-choices";
import { rate } from "./survey";
import { ownConstraintParts } from "./variants/own-parts";
import { costParts, DOES, overtimeParts, regradings, WOULD, type Tense } from "./variants/parts";
import { describeChoices } from "./variants/route-choices";
import { netShifts, type Shift } from "./variants/shares";

export type Arc = readonly [Site, Site];

/** One term of a change in score. */
export interface Part {
  readonly kind:
    | "travel"
    | "revenue"
    | "overload"
    | "shortfall"
    | "fixed cost"
    | "overtime"
    | "hauling"
    | "points"
    | "cost"
    | "constraint";
  /** Of a constraint or a cost of one's own. */
  readonly name?: string;
  readonly what: string;
  readonly score: number;
}

export interface Account {
  readonly text: string;
  readonly change: string;
  /** The change in score: the sum of the parts. For a barred move, what it would have been. */
  readonly gain: number;
  readonly parts: readonly Part[];
  /** The rule that accepts it. */
  readonly accepted?: Reason;
  /** The rule that bars it. */
  readonly barred?: string;
  readonly removed: readonly Arc[];
  readonly added: readonly Arc[];
  readonly before: State;
  readonly after: State;
}

const NEGLIGIBLE = 1e-9;

export function arcsOf(path: readonly Site[]): Arc[] {
  return path.slice(1).map((site, index) => [path[index], site]);
}

/** The arcs that a route drives. There is none between two pickups at one point. */
export function legsOf(instance: Instance, route: Route): Arc[] {
  const arcs = arcsOf(pathOf(instance, route));
  return route.pickups ? arcs.filter(([from, to]) => from !== to) : arcs;
}

/** Arcs that only one state drives. An arc that turns round or changes truck counts only if its cost changes too. */
export function arcsOnlyIn(state: State, other: State): Arc[] {
  const driven = (here: State, there: State): { arc: Arc; key: string }[] =>
    toursOnlyIn(here, there).flatMap((tour) =>
      legsOf(here.instance, tour).map((arc) => {
        const ends = arc.map((site) => site.node).sort();
        return { arc, key: `${ends} ${here.distance(...arc) * tour.truck.costPerDistance}` };
      }),
    );
  const unmatched = driven(other, state).map(({ key }) => key);
  return driven(state, other).flatMap(({ arc, key }) => {
    const twin = unmatched.indexOf(key);
    if (twin >= 0) unmatched.splice(twin, 1);
    return twin < 0 ? [arc] : [];
  });
}

function deliveredAs(tours: readonly Tour[]): Map<Farm, Grade> {
  return new Map(tours.flatMap((tour) => tour.farms.map((farm) => [farm, tour.grade!] as const)));
}

function farmShifts(before: State, after: State): Shift[] {
  const [was, is] = [deliveredAs(toursOnlyIn(before, after)), deliveredAs(toursOnlyIn(after, before))];
  return [...new Set([...was.keys(), ...is.keys()])].map((farm) => ({
    from: was.get(farm),
    to: is.get(farm),
    volume: farm.litres,
  }));
}

/** A change in revenue, by the litres that reach the plant as another grade. What is left is the plant's doing. */
export function revenueParts(before: State, after: State, revenue: number): Part[] {
  const divided = featuresOf(before.instance).includes("compartments");
  const shifts: Shift[] = [];
  for (const { from, to, volume } of (divided ? netShifts : farmShifts)(before, after)) {
    if (from === to || volume === 0) continue;
    const known = shifts.find((shift) => shift.from === from && shift.to === to);
    if (known) known.volume += volume;
    else shifts.push({ from, to, volume });
  }
  const parts = shifts.map(({ from, to, volume }): Part => {
    const fate = !to
      ? `of ${from!.name} go uncollected`
      : !from
        ? `more are collected, as ${to.name}`
        : `${to.rank > from.rank ? "fall" : "rise"} from ${from.name} to ${to.name}`;
    return {
      kind: "revenue",
      what: `${litres(volume)} ${fate}`,
      score: volume * ((to?.price ?? 0) - (from?.price ?? 0)),
    };
  });
  const atPlant = revenue - sum(parts, (part) => part.score);
  if (Math.abs(atPlant) <= NEGLIGIBLE * (1 + before.revenue / 1000)) return parts;
  return [
    ...parts,
    {
      kind: "revenue",
      what: `${before.instance.plants.length > 1 ? "the plants blend" : "the plant blends"} ${atPlant > 0 ? "less" : "more"} milk down`,
      score: atPlant,
    },
  ];
}

function penaltyParts(penalties: Penalties, overload: number, shortfall: number): Part[] {
  const part = (kind: keyof Penalties, growth: number): Part => {
    if (Math.abs(growth) < NEGLIGIBLE) return { kind, what: "no change", score: 0 };
    const rate = penalties[kind] === 1 ? "" : `, at ${Number(penalties[kind].toPrecision(6))} a litre`;
    return {
      kind,
      what: `the ${kind} ${growth > 0 ? "grows" : "shrinks"} by ${litres(Math.abs(growth))}${rate}`,
      score: -penalties[kind] * growth,
    };
  };
  return [part("overload", overload), part("shortfall", shortfall)];
}

/** The parts of a change, its arcs, and its sums in words. */
function breakdownOf(
  before: State,
  after: State,
  tense: Tense,
): Omit<Account, "text" | "change" | "gain"> & { sums: string } {
  const { travel, revenue, overload, shortfall } = effectBetween(before, after);
  const same = Math.abs(travel) < NEGLIGIBLE;
  const regraded = revenueParts(before, after, revenue);
  const overtime = overtimeParts(before, after, tense);
  const breaches = ownConstraintParts(before, after, tense);
  const parts: Part[] = [
    {
      kind: "travel",
      what: same ? "travel stays the same" : `travel costs ${travel > 0 ? "more" : "less"}`,
      score: 0 - travel,
    },
    ...costParts(before, after, tense),
    ...(regraded.length > 0 ? regraded : [{ kind: "revenue", what: "no change", score: 0 } as const]),
    ...penaltyParts(before.penalties, overload - overtime.litres - breaches.litres, shortfall),
    ...overtime.parts,
    ...breaches.parts,
  ];
  const terms = [
    same ? "Travel stays the same" : `${travel > 0 ? "Adds" : "Saves"} ${money(Math.abs(travel))} in travel`,
    ...parts.slice(1).flatMap(({ what, score }) => (what === "no change" ? [] : `${what} (${signed(score)})`)),
  ];
  const sums = [terms.join("; "), ...regradings(before, after, tense)].join(". ");
  return { parts, sums, removed: arcsOnlyIn(before, after), added: arcsOnlyIn(after, before), before, after };
}

const REFUSALS: Record<Acceptance["kind"], string> = {
  report: "since it neither scores higher nor repairs anything",
  score: "since it does not score higher",
  own: "by the climb's own rule",
};

const REPAIRS: Record<Repair, string> = {
  overload: "shrinks an overload without overloading another truck",
  overtime: "shortens a route that takes too long without making another truck late or overloaded",
  constraint: "eases a broken constraint without breaking a limit further",
  quota: "brings a short quota closer",
};

function verdictText(gain: number, reason: Reason | undefined, kind: Acceptance["kind"], taken: boolean): string {
  const score = `Score ${signed(gain)}`;
  if (!reason) return `${score}: not acceptable, ${REFUSALS[kind]}.`;
  const accepted = taken ? "accepted" : "acceptable";
  if (kind === "own") return `${score}: ${accepted} by the climb's own rule.`;
  if (reason === "score") return `${score}: ${accepted}, because it is higher.`;
  return `${score}, yet ${accepted}: the plan is infeasible, and this ${REPAIRS[reason as Repair]}.`;
}

/** The `occasion` sets the words: the neighbour is asked about, or the climber has taken it, or a reader has. */
export function accountOf(
  before: State,
  move: FullMove,
  neighbour: Neighbour,
  acceptance: Acceptance = AS_REPORT,
  occasion: "asked" | "taken" | "by hand" = "asked",
): Account {
  const { bar, reason, gain } = rate({ state: before, acceptance }, move, neighbour);
  const after = before.after(move.apply(neighbour, before));
  const { sums, ...breakdown } = breakdownOf(before, after, occasion === "asked" ? WOULD : DOES);
  const change = move.describe(neighbour, before);
  const text = bar
    ? `${change}. Barred: ${bar.why()}.\nWere it allowed, the score would change by ${signed(gain)}. ${sums}.`
    : `${change}. ${sums}. ${verdictText(gain, reason, acceptance.kind, occasion === "taken")}`;
  return { text, change, gain, accepted: reason, barred: bar?.rule, ...breakdown };
}

/** Any step from one state to another, with what its method has said of it. */
export function accountBetween(before: State, after: State, told: Told = {}): Account {
  const { change = describeChange(before, toursOnlyIn(after, before), describeChoices(before, after)), why } = told;
  const accepted = told.accepted as Reason | undefined;
  const { sums, ...breakdown } = breakdownOf(before, after, DOES);
  const gain = after.score - before.score;
  const verdict = accepted
    ? verdictText(gain, accepted, accepted === "rule" ? "own" : "report", true)
    : `Score ${signed(gain)}.${why ? ` ${why}` : ""}`;
  return { text: `${change}. ${sums}. ${verdict}`, change, gain, accepted, ...breakdown };
}
