import type { Random } from "../../helpers/random";
import { sum } from "../../helpers/sum";
import { shortage } from "../../helpers/transportation";
import { canReach, mayBlend, type Instance } from "../../model/instance";
import { excess, sell } from "../../model/plant";
import { plantBlends } from "../../model/rules";
import { meanLitresOf } from "../../model/runs/ranking";
import type { Targets } from "./packing";

/** A flow over this many links takes about as long as a move of the packing. */
const LINKS_PER_MOVE = 150;
const TRIES_PER_TRUCK = 60;
/** In usual farms. */
const TEMPERATURE = 0.3;
/** In litres. Less than this is rounding. */
const NOTHING = 1e-3;

/** Farms of one grade that the same trucks can take. */
interface Source {
  readonly rank: number;
  litres: number;
  readonly trucks: readonly number[];
}

/** Finds target grades for the trucks that would work if a farm's milk could be split between trucks. */
export class GradeAssigner {
  private readonly sources: Source[];
  /** The same milk, by grade alone. */
  private readonly produced: number[];
  /** Whether milk of one grade may ride in a load of another. */
  private readonly rides: boolean[][];
  private readonly temperature: number;

  constructor(
    private readonly instance: Instance,
    private readonly random: Random,
  ) {
    const { farms, trucks, grades } = instance;
    const sizes = Float64Array.from(trucks, ({ capacity }) => capacity).sort();
    const sources = new Map<string, Source>();
    for (const farm of farms) {
      const holds = (capacity: number): boolean => excess(farm.litres, capacity) === 0;
      const key = `${farm.grade.rank} ${farm.trucks} ${sizes.findIndex(holds)}`;
      if (!sources.has(key)) {
        const able = [...trucks.keys()].filter((at) => canReach(trucks[at], farm) && holds(trucks[at].capacity));
        sources.set(key, { rank: farm.grade.rank, litres: 0, trucks: able });
      }
      sources.get(key)!.litres += farm.litres;
    }
    this.sources = [...sources.values()];
    this.produced = grades.map(({ rank }) => sum(this.sources, (source) => (source.rank === rank ? source.litres : 0)));
    this.rides = grades.map((milk) => grades.map((load) => milk.rank <= load.rank && mayBlend(instance, milk, load)));
    this.temperature = TEMPERATURE * meanLitresOf(instance);
  }

  /** Varies the targets, then anneals them until nothing is lacking. It yields its effort, and returns the best seen. */
  *next(last: Targets): Generator<number, Targets> {
    const { random } = this;
    let [targets, lack] = [last, Infinity];
    let [best, least] = [targets, lack];
    for (let tries = 0; tries < TRIES_PER_TRUCK * targets.length && least > NOTHING; tries++) {
      const trial = this.vary(targets);
      const allowed = lack - this.temperature * Math.log(1 - random.next());
      yield 1;
      if (this.lackByGrade(trial) > allowed) continue;
      const lacking = this.lackByTruck(trial);
      yield sum(this.sources, (source) => source.trucks.length) / LINKS_PER_MOVE;
      if (lacking <= allowed) [targets, lack] = [trial, lacking];
      if (lack < least) [best, least] = [targets, lack];
    }
    return best;
  }

  /** One to three trucks change grade. */
  private vary(targets: Targets): Targets {
    const { random } = this;
    const varied = [...targets];
    const [one, other, third] = [0, 0, 0].map(() => random.below(targets.length));
    const kind = random.next();
    if (kind < 0.3 || targets[one] === targets[other]) varied[one] = random.below(this.produced.length);
    else [varied[one], varied[other]] = [targets[other], targets[one]];
    if (kind > 0.7) varied[third] = targets[random.pick([one, other])];
    return varied;
  }

  /** A quick lower bound, as if the trucks of each grade were one tank that reaches every farm. */
  private lackByGrade(targets: Targets): number {
    const room = this.produced.map(() => 0);
    this.instance.trucks.forEach(({ capacity }, at) => (room[targets[at]] += capacity));
    const ranks = [...room.keys()];
    return this.lack(
      ranks.map((rank) => ({ rank, litres: this.produced[rank], trucks: ranks })),
      room,
      ranks,
    );
  }

  private lackByTruck(targets: Targets): number {
    return this.lack(
      this.sources,
      this.instance.trucks.map(({ capacity }) => capacity),
      targets,
    );
  }

  /** The litres that find no tank, and those that the quotas miss. */
  private lack(sources: readonly Source[], room: readonly number[], targets: Targets): number {
    const { grades, rules } = this.instance;
    const milk = sources.map(({ litres }) => litres);
    const tanksOf = sources.map(({ rank, trucks }) => trucks.filter((truck) => this.rides[rank][targets[truck]]));
    const uncollected = rules.collect === "all" ? sum(shortage(milk, room, tanksOf).missing, Number) : 0;
    const sourcesOf = room.map((): number[] => []);
    tanksOf.forEach((tanks, source) => tanks.forEach((tank) => sourcesOf[tank].push(source)));
    if (plantBlends(rules)) {
      // Better milk can fill any quota, so its tanks are filled first.
      const order = [...room.keys()].sort((a, b) => targets[a] - targets[b]);
      const [wanted, links] = [order.map((tank) => room[tank]), order.map((tank) => sourcesOf[tank])];
      const { missing } = shortage(wanted, milk, links);
      const [delivered, sold] = [grades.map(() => 0), grades.map(() => 0)];
      order.forEach((tank, at) => (delivered[targets[tank]] += room[tank] - missing[at]));
      sell(this.instance, delivered, sold);
      return uncollected + sum(grades, ({ rank, quota }) => excess(quota, sold[rank]));
    }
    // The quotas are met if every tank can be filled, where each grade may use as much empty room as its quota allows.
    const unfilled = grades.map(({ quota }) => -quota);
    room.forEach((capacity, tank) => (unfilled[targets[tank]] += capacity));
    const links = sourcesOf.map((own, tank) => [...own, milk.length + targets[tank]]);
    const { missing } = shortage(room, [...milk, ...unfilled.map((litres) => Math.max(0, litres))], links);
    return uncollected + sum(missing, Number) + sum(unfilled, (litres) => Math.max(0, -litres));
  }
}
