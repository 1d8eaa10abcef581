import type { Highs } from "highs";
import { sum } from "../helpers/sum";
import type { Instance, Truck } from "../model/instance";
import { planOf } from "../model/plan";
import { revenueCeiling } from "./ceiling";
import { leastFixedCosts } from "./fixed-costs";
import { alikeTrucks, cargoesOf, farmsFor, isAnchor, type Team } from "./fleet";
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
  /** Whether it has had a tree, and lost it for lack of room. */
  readonly shelved?: boolean;
}

/** These three keep the memory well under 1 GB. */
const MOST_EDGES = 250_000;
const MOST_DEALS = 300_000;
const MOST_TREES = 24;

function roomForTrees(instance: Instance): number {
  const cargoes = cargoesOf(instance).length;
  const teams = sum(alikeTrucks(instance), (trucks) => Math.min(trucks.length, cargoes));
  const edgesEach = (Math.min(teams, instance.farms.length) * instance.farms.length ** 2) / 2;
  return Math.min(MOST_TREES, Math.floor(MOST_EDGES / edgesEach));
}

/**
 * The proof: deals cargoes to the trucks in every way, and closes each deal by its revenue alone or by branch and
 * cut, always working where the bound is highest. It ends unproved only when the instance is too large.
 */
export function* searchDeals(
  highs: Highs,
  standing: Standing,
  leastTravel: number,
  mostTrees = roomForTrees(standing.instance),
): Work {
  const { instance } = standing;
  if (mostTrees === 0) return;
  const dealer = new Dealer(instance, leastTravel);
  const deals = new Heap<Deal>();
  deals.push({ bound: standing.bound, teams: [], answered: 0 });
  const trees = new Map<Tree, Deal>();
  const tighten = (): void =>
    standing.tighten(Math.max(deals.bound, ...Array.from(trees.keys(), (tree) => tree.bound)));
  const fell = (tree: Tree): void => {
    trees.delete(tree);
    tree.dispose();
  };
  try {
    while (!standing.proved && deals.size < MOST_DEALS) {
      const ranked = [...trees.keys()].sort((a, b) => b.bound - a.bound);
      const full = trees.size >= mostTrees;
      // A tree that may lose its place finishes its node first, so that its deal keeps a good bound.
      const finishing = full && ranked[0].bound < deals.bound && ranked.find((tree) => tree.busy);
      if (finishing) finishing.advance();
      else if (ranked.length > 0 && (ranked[0].bound >= deals.bound || (full && deals.top.shelved))) {
        ranked[0].advance();
      } else if (!dealer.isComplete(deals.top)) {
        for (const next of dealer.extend(deals.pop())) deals.push(next);
      } else if (full) {
        // A deal that has never been solved holds the bound up, so the least promising tree makes way for it.
        const last = ranked.at(-1)!;
        deals.push({ ...trees.get(last)!, bound: last.bound, shelved: true });
        fell(last);
      } else {
        const deal = deals.pop();
        if (deal.teams.length === 0) standing.offer(planOf(instance, []));
        else trees.set(new Tree(highs, yield* Network.of(instance, deal.teams), standing, deal.bound), deal);
      }
      for (const tree of trees.keys()) if (tree.bound <= standing.cutoff) fell(tree);
      tighten();
      yield;
    }
  } finally {
    for (const tree of trees.keys()) fell(tree);
  }
}

class Dealer {
  private readonly ceiling;
  private readonly fixedCosts;
  /** For each group of alike trucks and each cargo: the team that all of them would make, and its limit in size. */
  private readonly questions: (Team & { most: number; later: Truck[]; last: boolean })[];

  constructor(
    instance: Instance,
    private readonly leastTravel: number,
  ) {
    this.ceiling = revenueCeiling(instance);
    this.fixedCosts = leastFixedCosts(instance);
    const cargoes = cargoesOf(instance);
    this.questions = alikeTrucks(instance).flatMap((trucks, group, groups) =>
      cargoes.map((cargo) => ({
        trucks,
        cargo,
        // Each truck needs an anchor to itself.
        most: farmsFor(instance, trucks[0], cargo).filter((farm) => isAnchor(cargo, farm)).length,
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
      const free = last ? later : [...idle.slice(size), ...later];
      const bound = Math.min(deal.bound, this.ceiling(teams, free) - this.leastTravel - this.fixedCosts(teams, free));
      if (bound > -Infinity) yield { bound, teams, answered: deal.answered + 1 };
    }
  }
}
