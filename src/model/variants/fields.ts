// What the variants add to the types of the report's problem.
import type { GradeBalance } from "../evaluation/balance";
import type { Plant, Site } from "../instance";
import type { Filled } from "./compartments/best-filling";
import type { Filling } from "./compartments/filling";
import type { Amounts } from "./extensions";
import type { Extension } from "./extensions/definitions";
import type { RouteFacts } from "./extensions/route-facts";
import type { Pickups } from "./points";
import type { Tank } from "./tank";

export interface GradeFields {
  /** The highest count of somatic cells that milk of this grade may have. */
  readonly maxCells?: number;
}

export interface FarmFields {
  /** Its milk's count of somatic cells. */
  readonly cells?: number;
  /** How long it takes to load its milk. */
  readonly serviceTime?: number;
}

export interface PlantFields {
  /** By rank, where there are several plants. The grades then have the quotas of all plants together. */
  readonly quotas?: readonly number[];
}

/** A place to which farms may haul their milk. */
export interface Point extends Site {
  readonly openingCost: number;
}

export interface TruckFields {
  /** Their sizes, which add up to its capacity. */
  readonly compartments?: readonly number[];
  /** Where it may unload. At any plant, if absent. */
  readonly plants?: readonly Plant[];
  /** The longest that its route may take. */
  readonly maxTime?: number;
  /** Paid if it leaves home. */
  readonly fixedCost?: number;
}

export interface InstanceFields {
  /** The first is `plant`. In `sites`, the others come after the yards, and then come the points. */
  readonly plants: readonly Plant[];
  readonly points: readonly Point[];
  /** What a farm pays to bring its milk to a point, and how far it may go. By default 1, and any distance. */
  readonly haul?: { readonly costPerDistance: number; readonly reach?: number };
  /** Distance in a unit of time. By default 1. */
  readonly speed?: number;
  /** Constraints and costs of one's own, from `extendInstance`. */
  readonly extensions?: readonly Extension[];
}

export type RuleFields = {
  /** Whether a load takes the grade of its worst farm, or of its mean count of cells. "worst" is left unsaid. */
  readonly grading?: "worst" | "mean";
};

export interface RouteChoices {
  /** Where it unloads, if there are several plants. By default, at the first of the truck's. */
  readonly plant?: Plant;
  /** The collection point of each farm that hauls its milk to one. */
  readonly pickups?: Pickups;
  /** What each compartment holds. By default, the filling that is worth most. */
  readonly compartments?: Filling;
}

declare module "../tour" {
  /** A variant sets its own of these as it amends a tour. */
  interface Tour {
    readonly plant?: Plant;
    readonly pickups?: Pickups;
    /** Only a filling that its plan gave. */
    readonly compartments?: Filling;
    /** Its compartments: filled as given, or else as the truck would fill them if no quota counted. */
    readonly filled?: Filled;
    readonly time?: number;
    readonly hauling?: number;
    /** What the extensions are told of it, and what each answers. */
    readonly facts?: RouteFacts;
    readonly own?: readonly number[];
  }
}

declare module "../totals" {
  interface Totals {
    /** For each extension. */
    readonly own?: readonly Amounts[];
  }
}

export type ExcessKind = "overtime" | "constraint";

export interface RouteDetails {
  /** What its farms pay to haul. With the truck's fixed cost, it is part of the route's cost. */
  readonly hauling: number;
  readonly time: number;
  /** Its only tank, or one for each compartment. The route has the grade of the worst. */
  readonly tanks: readonly Tank[];
  /** By name: each cost of one's own for this route, which is part of its cost, and by how much it breaks each constraint. */
  readonly own?: Readonly<Record<string, number>>;
}

export interface PlanDetails {
  /** What `cost` is made of: driving, the trucks' fixed costs, hauling to points, opening them, and each cost of one's own. */
  readonly costs: {
    readonly travel: number;
    readonly trucks: number;
    readonly hauling: number;
    readonly points: number;
    readonly [name: string]: number;
  };
  /** Each plant's grades, which carry its own quotas. `plant` has them all together. */
  readonly plants: readonly { readonly plant: Plant; readonly grades: readonly GradeBalance[] }[];
  readonly openPoints: readonly Point[];
  /**
   * The trucks whose best filling was too hard to settle, if any. Another might earn more "revenue", or even meet the
   * "quotas" or make the milk "fit". A violation that it might mend is marked `uncertain`.
   */
  readonly unsettled?: readonly { readonly truck: number; readonly doubt: "revenue" | "quotas" | "fit" }[];
}
