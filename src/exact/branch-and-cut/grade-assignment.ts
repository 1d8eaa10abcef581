// Best-first branch and bound over the assignments of grades to trucks. Each leaf is solved by branch and cut.
import type { Highs } from "highs";
import { sum } from "../../helpers/sum";
import type { Instance, Truck } from "../../model/instance";
import { planOf } from "../../model/plan";
import { leastFixedCosts } from "../bounds/fixed-cost-bound";
import { revenueBound } from "../bounds/revenue-bound";
import { alikeTrucks, blendsOf, farmsFor, setsGrade, type TruckGroup } from "../fleet";
import type { Incumbent } from "../incumbent";
import type { Work } from "../work";
import { BestBoundQueue } from "./best-bound-queue";
import { BranchAndCut } from "./branch-and-cut";
import { VehicleFlow } from "./vehicle-flow";

/** Blends assigned to the fleet, in part or in full. Trucks that get none stay home. */
interface Assignment {
  readonly bound: number;
  readonly groups: readonly TruckGroup[];
  /** The decisions made. Each says how many trucks of one type take one blend. */
  readonly depth: number;
  /** Whether it has had a tree, and lost it for lack of room. */
  readonly suspended?: boolean;
}

/** These three keep the memory well under 1 GB. */
const MOST_EDGES = 250_000;
const MOST_ASSIGNMENTS = 300_000;
const MOST_TREES = 24;

function roomForTrees(instance: Instance): number {
  const blends = blendsOf(instance).length;
  const groups = sum(alikeTrucks(instance), (trucks) => Math.min(trucks.length, blends));
  const edgesEach = (Math.min(groups, instance.farms.length) * instance.farms.length ** 2) / 2;
  return Math.min(MOST_TREES, Math.floor(MOST_EDGES / edgesEach));
}

/**
 * The proof: closes each assignment by its revenue bound or by branch and cut, always working where the bound is
 * highest. It ends unproved only when the instance is too large.
 */
export function* branchOnGrades(
  highs: Highs,
  incumbent: Incumbent,
  leastTravel: number,
  mostTrees = roomForTrees(incumbent.instance),
): Work {
  const { instance } = incumbent;
  if (mostTrees === 0) return;
  const brancher = new AssignmentBrancher(instance, leastTravel);
  const open = new BestBoundQueue<Assignment>();
  open.push({ bound: incumbent.bound, groups: [], depth: 0 });
  const trees = new Map<BranchAndCut, Assignment>();
  const tighten = (): void =>
    incumbent.tighten(Math.max(open.bound, ...Array.from(trees.keys(), (tree) => tree.bound)));
  const close = (tree: BranchAndCut): void => {
    trees.delete(tree);
    tree.dispose();
  };
  try {
    while (!incumbent.proved && open.size < MOST_ASSIGNMENTS) {
      const ranked = [...trees.keys()].sort((a, b) => b.bound - a.bound);
      const full = trees.size >= mostTrees;
      // A tree that may lose its place finishes its node first, so that its assignment keeps a good bound.
      const finishing = full && ranked[0].bound < open.bound && ranked.find((tree) => tree.busy);
      if (finishing) finishing.advance();
      else if (ranked.length > 0 && (ranked[0].bound >= open.bound || (full && open.top.suspended))) {
        ranked[0].advance();
      } else if (!brancher.isComplete(open.top)) {
        for (const next of brancher.extend(open.pop())) open.push(next);
      } else if (full) {
        // An assignment that has never been solved holds the bound up, so the least promising tree makes way for it.
        const last = ranked.at(-1)!;
        open.push({ ...trees.get(last)!, bound: last.bound, suspended: true });
        close(last);
      } else {
        const assignment = open.pop();
        if (assignment.groups.length === 0) incumbent.offer(planOf(instance, []));
        else
          trees.set(
            new BranchAndCut(highs, yield* VehicleFlow.of(instance, assignment.groups), incumbent, assignment.bound),
            assignment,
          );
      }
      for (const tree of trees.keys()) if (tree.bound <= incumbent.cutoff) close(tree);
      tighten();
      yield;
    }
  } finally {
    for (const tree of trees.keys()) close(tree);
  }
}

class AssignmentBrancher {
  private readonly revenue;
  private readonly fixedCosts;
  /** For each type of truck and each blend: the group that all of them would make, and its limit in size. */
  private readonly decisions: (TruckGroup & { most: number; later: Truck[]; last: boolean })[];

  constructor(
    instance: Instance,
    private readonly leastTravel: number,
  ) {
    this.revenue = revenueBound(instance);
    this.fixedCosts = leastFixedCosts(instance);
    const blends = blendsOf(instance);
    this.decisions = alikeTrucks(instance).flatMap((trucks, group, groups) =>
      blends.map((blend) => ({
        trucks,
        blend,
        // Each truck needs a farm of its own that sets its grade.
        most: farmsFor(instance, trucks[0], blend).filter((farm) => setsGrade(blend, farm)).length,
        later: groups.slice(group + 1).flat(),
        last: blend === blends.at(-1),
      })),
    );
  }

  isComplete(assignment: Assignment): boolean {
    return assignment.depth === this.decisions.length;
  }

  /** Every outcome of the next decision that can still lead to a plan. */
  *extend(assignment: Assignment): Generator<Assignment> {
    const { trucks, blend, most, later, last } = this.decisions[assignment.depth];
    const idle = trucks.filter((truck) => !assignment.groups.some((group) => group.trucks.includes(truck)));
    for (let size = Math.min(most, idle.length); size >= 0; size--) {
      const groups = size === 0 ? assignment.groups : [...assignment.groups, { trucks: idle.slice(0, size), blend }];
      const free = last ? later : [...idle.slice(size), ...later];
      const bound = Math.min(
        assignment.bound,
        this.revenue(groups, free) - this.leastTravel - this.fixedCosts(groups, free),
      );
      if (bound > -Infinity) yield { bound, groups, depth: assignment.depth + 1 };
    }
  }
}
