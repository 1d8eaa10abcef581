import type { Random } from "../../helpers/random";
import { sum } from "../../helpers/sum";
import { shortage } from "../../helpers/transportation";
import { canReach, mayBlend, type Instance } from "../../model/instance";
import { excess, sell } from "../../model/plant";
import { plantBlends } from "../../model/rules";
import { meanLitresOf } from "../../model/runs/ranking";
import type { Deal } from "./packing";

/** A flow over this many links takes about as long as a move of the packing. */
const LINKS_PER_MOVE = 150;
const TRIES_PER_TRUCK = 60;
/** In usual farms. */
const HEAT = 0.3;
/** In litres. Less than this is rounding. */
const NOTHING = 1e-3;

/** Farms of one grade that the same trucks can take. */
interface Source {
  readonly rank: number;
  litres: number;
  readonly trucks: readonly number[];
}

/** Finds deals that would work if a farm's milk could be split between trucks. */
export class Dealer {
  private readonly sources: Source[];
  /** The same milk, by grade alone. */
  private readonly produced: number[];
  /** Whether milk of one grade may ride in a load of another. */
  private readonly rides: boolean[][];
  private readonly heat: number;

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
    this.heat = HEAT * meanLitresOf(instance);
  }

  /** Varies a deal, then anneals it until nothing is lacking. It yields its effort, and returns the best deal seen. */
  *next(last: Deal): Generator<number, Deal> {
    const { random } = this;
    let [deal, lack] = [last, Infinity];
    let [best, least] = [deal, lack];
    for (let tries = 0; tries < TRIES_PER_TRUCK * deal.length && least > NOTHING; tries++) {
      const trial = this.vary(deal);
      const allowed = lack - this.heat * Math.log(1 - random.next());
      yield 1;
      if (this.lackByGrade(trial) > allowed) continue;
      const lacking = this.lackByTruck(trial);
      yield sum(this.sources, (source) => source.trucks.length) / LINKS_PER_MOVE;
      if (lacking <= allowed) [deal, lack] = [trial, lacking];
      if (lack < least) [best, least] = [deal, lack];
    }
    return best;
  }

  /** One to three trucks change grade. */
  private vary(deal: Deal): Deal {
    const { random } = this;
    const varied = [...deal];
    const [one, other, third] = [0, 0, 0].map(() => random.below(deal.length));
    const kind = random.next();
    if (kind < 0.3 || deal[one] === deal[other]) varied[one] = random.below(this.produced.length);
    else [varied[one], varied[other]] = [deal[other], deal[one]];
    if (kind > 0.7) varied[third] = deal[random.pick([one, other])];
    return varied;
  }

  /** A quick lower bound, as if the trucks of each grade were one tank that reaches every farm. */
  private lackByGrade(deal: Deal): number {
    const room = this.produced.map(() => 0);
    this.instance.trucks.forEach(({ capacity }, at) => (room[deal[at]] += capacity));
    const ranks = [...room.keys()];
    return this.lack(
      ranks.map((rank) => ({ rank, litres: this.produced[rank], trucks: ranks })),
      room,
      ranks,
    );
  }

  private lackByTruck(deal: Deal): number {
    return this.lack(
      this.sources,
      this.instance.trucks.map(({ capacity }) => capacity),
      deal,
    );
  }

  /** The litres that find no tank, and those that the quotas miss. */
  private lack(sources: readonly Source[], room: readonly number[], deal: Deal): number {
    const { grades, rules } = this.instance;
    const milk = sources.map(({ litres }) => litres);
    const tanksOf = sources.map(({ rank, trucks }) => trucks.filter((truck) => this.rides[rank][deal[truck]]));
    const uncollected = rules.collect === "all" ? sum(shortage(milk, room, tanksOf).missing, Number) : 0;
    const sourcesOf = room.map((): number[] => []);
    tanksOf.forEach((tanks, source) => tanks.forEach((tank) => sourcesOf[tank].push(source)));
    if (plantBlends(rules)) {
      // Better milk can fill any quota, so its tanks are filled first.
      const order = [...room.keys()].sort((a, b) => deal[a] - deal[b]);
      const [wanted, links] = [order.map((tank) => room[tank]), order.map((tank) => sourcesOf[tank])];
      const { missing } = shortage(wanted, milk, links);
      const [delivered, sold] = [grades.map(() => 0), grades.map(() => 0)];
      order.forEach((tank, at) => (delivered[deal[tank]] += room[tank] - missing[at]));
      sell(this.instance, delivered, sold);
      return uncollected + sum(grades, ({ rank, quota }) => excess(quota, sold[rank]));
    }
    // The quotas are met if every tank can be filled, where each grade may use as much air as its quota allows.
    const air = grades.map(({ quota }) => -quota);
    room.forEach((capacity, tank) => (air[deal[tank]] += capacity));
    const links = sourcesOf.map((own, tank) => [...own, milk.length + deal[tank]]);
    const { missing } = shortage(room, [...milk, ...air.map((litres) => Math.max(0, litres))], links);
    return uncollected + sum(missing, Number) + sum(air, (litres) => Math.max(0, -litres));
  }
}
