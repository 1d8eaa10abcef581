import type { Highs } from "highs";
import { sum } from "../model/evaluate";
import type { Instance, Truck } from "../model/instance";
import { planOf } from "../model/plan";
import { revenueCeiling } from "./ceiling";
import { alikeTrucks, cargoesOf, farmsFor, type Team } from "./fleet";
import { Heap } from "./heap";
import { Network } from "./network";
import { Tree } from "./tree";
import type { Standing, Work } from "./work";

/** Cargoes dealt to the fleet, in part or in full. Trucks that get none stay home. */
interface Deal {
  readonly bound: number;
  readonly teams: readonly Team[];
  /** How many of the questions "how many of these trucks take this cargo?" it has answered. */
  readonly answered: number;
}

/** These three keep the memory well under 1 GB. */
const MOST_EDGES = 250_000;
const MOST_DEALS = 300_000;
const MOST_TREES = 24;

/** The most edges that a deal's network can have, roughly. */
function edgesOf(instance: Instance): number {
  const cargoes = cargoesOf(instance).length;
  const teams = sum(alikeTrucks(instance), (trucks) => Math.min(trucks.length, cargoes));
  return (Math.min(teams, instance.farms.length) * instance.farms.length ** 2) / 2;
}

/**
 * The proof: deals cargoes to the trucks in every way, and closes each deal by its revenue alone or by branch and
 * cut, always working where the bound is highest. It ends unproved only when the instance is too large.
 */
export function* searchDeals(highs: Highs, standing: Standing, leastTravel: number): Work {
  const { instance } = standing;
  const mostTrees = Math.min(MOST_TREES, Math.floor(MOST_EDGES / edgesOf(instance)));
  if (mostTrees === 0) return;
  const dealer = new Dealer(instance, leastTravel);
  const deals = new Heap<Deal>();
  deals.push({ bound: standing.bound, teams: [], answered: 0 });
  const trees = new Set<Tree>();
  const highest = (): number => Math.max(deals.bound, ...Array.from(trees, (tree) => tree.bound));
  try {
    while (!standing.proved && deals.size < MOST_DEALS) {
      const [leader] = [...trees].sort((a, b) => b.bound - a.bound);
      if (leader && (leader.bound >= deals.bound || trees.size >= mostTrees)) {
        for (const step = leader.step(); !step.next().done; yield) standing.tighten(highest());
      } else {
        const deal = deals.pop();
        if (!dealer.isComplete(deal)) for (const next of dealer.extend(deal)) deals.push(next);
        else if (deal.teams.length === 0) standing.offer(planOf(instance, []));
        else trees.add(new Tree(highs, yield* Network.of(instance, deal.teams), standing, deal.bound));
      }
      for (const tree of trees) if (tree.bound <= standing.cutoff && trees.delete(tree)) tree.dispose();
      standing.tighten(highest());
      yield;
    }
  } finally {
    for (const tree of trees) tree.dispose();
  }
}

class Dealer {
  private readonly ceiling;
  /** For each group of alike trucks and each cargo: the team that all of them would make, and its limit in size. */
  private readonly questions: (Team & { most: number; later: Truck[]; last: boolean })[];

  constructor(
    instance: Instance,
    private readonly leastTravel: number,
  ) {
    this.ceiling = revenueCeiling(instance);
    const cargoes = cargoesOf(instance);
    this.questions = alikeTrucks(instance).flatMap((trucks, group, groups) =>
      cargoes.map((cargo) => ({
        trucks,
        cargo,
        // Each truck needs a farm of its cargo's grade to itself.
        most: farmsFor(instance, trucks[0], cargo).filter((farm) => farm.grade.rank === cargo.grade.rank).length,
        later: groups.slice(group + 1).flat(),
        last: cargo === cargoes.at(-1),
      })),
    );
  }

  isComplete(deal: Deal): boolean {
    return deal.answered === this.questions.length;
  }

  /** Every answer to the deal's next question that can still lead to a plan. */
  *extend(deal: Deal): Generator<Deal> {
    const { trucks, cargo, most, later, last } = this.questions[deal.answered];
    const idle = trucks.filter((truck) => !deal.teams.some((team) => team.trucks.includes(truck)));
    for (let size = Math.min(most, idle.length); size >= 0; size--) {
      const teams = size === 0 ? deal.teams : [...deal.teams, { trucks: idle.slice(0, size), cargo }];
      const revenue = this.ceiling(teams, last ? later : [...idle.slice(size), ...later]);
      const bound = Math.min(deal.bound, revenue - this.leastTravel);
      if (bound > -Infinity) yield { bound, teams, answered: deal.answered + 1 };
    }
  }
}
