// Instances that are built around a plan, so that each is known to have one. Tests and benchmarks share them.
import seedrandom from "seedrandom";

export const times = (size, make) => Array.from({ length: size }, (_, index) => make(index));
export const litresOf = (farms) => farms.reduce((total, farm) => total + farm.litres, 0);

export function dice(seed) {
  const next = seedrandom.alea(seed);
  const whole = (least, most) => least + Math.floor(next() * (most - least + 1));
  return { whole, chance: (share) => next() < share, pick: (items) => items[whole(0, items.length - 1)] };
}

function planted(name, random, { farms: size, trucks: fleet, full, quotas, access }) {
  const { whole, chance, pick } = random;
  const rules = { blending: pick(["full", "trucks", "plant", "none"]), collect: pick(["all", "all", "optional"]) };
  const mixed = ["full", "trucks"].includes(rules.blending) ? pick([0, 0.3]) : 0;
  const loads = times(fleet, (index) => ({ truck: index + 1, rank: index < 3 ? index : whole(0, 2), farms: [] }));
  const place = () => ({ x: whole(0, 100), y: whole(0, 100) });
  const farms = times(size, (index) => {
    const load = loads[index] ?? pick(loads);
    const rank = load.farms.length > 0 && chance(mixed) ? whole(0, load.rank) : load.rank;
    const farm = { id: String(index + 2), ...place(), grade: "ABC"[rank], litres: whole(200, 3000) };
    if (chance(access)) farm.trucks = loads.filter((each) => each === load || chance(0.4)).map(({ truck }) => truck);
    load.farms.push(farm);
    return farm;
  });
  const delivered = (rank) => litresOf(loads.filter((load) => load.rank === rank).flatMap((load) => load.farms));
  const grades = [0.03, 0.021, 0.009].map((price, rank) => ({
    name: "ABC"[rank],
    price,
    quota: Math.floor(quotas * delivered(rank)),
  }));
  const trucks = loads.map((load) => ({ capacity: Math.ceil(litresOf(load.farms) / full) }));
  return {
    data: { name, rules, grades, trucks, plant: { id: "1", x: 50, y: 50 }, farms },
    routes: loads.map(({ truck, farms: aboard }) => ({ truck, farms: aboard.map(({ id }) => id) })),
  };
}

/** 30 to 150 farms under any rules. The plan fills each truck to 95 to 99%, and the quotas are 95 to 100% of it. */
export function plantedInstance(seed) {
  const random = dice(`planted ${seed}`);
  const farms = random.pick([30, 45, 60, 100, 150]);
  return planted(`planted-${seed}`, random, {
    farms,
    trucks: Math.max(3, Math.round(farms / random.pick([3, 5, 8, 12]))),
    full: random.pick([0.95, 0.97, 0.98, 0.99]),
    quotas: random.pick([0.95, 0.98, 0.99, 1]),
    access: seed % 2 ? random.pick([0.3, 0.6, 1]) : 0,
  });
}

/** 2 to 7 farms, where a third of the roads cost 99999. The plan may well need some of those. */
export function closedRoadsInstance(seed) {
  const random = dice(`closed roads ${seed}`);
  const farms = random.whole(2, 7);
  const { data, routes } = planted(`closed-roads-${seed}`, random, {
    farms,
    trucks: random.whole(1, Math.min(3, farms)),
    full: random.pick([0.7, 0.95, 1]),
    quotas: random.pick([0, 0.9, 1]),
    access: seed % 2 ? 0.3 : 0,
  });
  const road = (from, to) => (from === to ? 0 : random.chance(1 / 3) ? 99999 : random.whole(1, 100));
  return { data: { ...data, distances: times(farms + 1, (from) => times(farms + 1, (to) => road(from, to))) }, routes };
}
