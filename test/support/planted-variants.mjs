// Instances with variants that are built around a good plan, with 0.5 to 5% of slack on every limit and quota.
import { dice, litresOf, times } from "./planted.mjs";

const NAMES = "ABC";
const PRICES = [0.3, 0.21, 0.09];
const between = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const lengthOf = (path) => path.slice(1).reduce((length, site, at) => length + between(path[at], site), 0);

/** The sweep heuristic: equal sectors around a centre. */
function sectors(farms, count, centre) {
  const angle = ({ x, y }) => Math.atan2(y - centre.y, x - centre.x);
  const swept = farms.toSorted((a, b) => angle(a) - angle(b));
  return times(count, (at) => swept.slice((at * swept.length) / count, ((at + 1) * swept.length) / count));
}

/** The farms in an order that 2-opt cannot improve. */
function ordered(start, farms, end) {
  const length = (order) => lengthOf([start, ...order.map((farm) => farm.point ?? farm), end]);
  for (let first = 0; first < farms.length; first++) {
    for (let last = first + 2; last <= farms.length; last++) {
      const turned = [...farms.slice(0, first), ...farms.slice(first, last).reverse(), ...farms.slice(last)];
      if (length(turned) < length(farms) - 1e-9) return ordered(start, turned, end);
    }
  }
  return farms;
}

/** 20 to 80 farms. A third have compartments and a sixth gradual blending, and the other variants come at random. */
export function plantedVariant(seed) {
  const { whole, chance, pick } = dice(`planted variants ${seed}`);
  const slack = pick([0.005, 0.01, 0.02, 0.05]);
  const tanks = pick(["compartments", "compartments", "gradual", "one", "one", "one"]);
  const [timed, severalPlants, withPoints, fixedCosts] = [0.45, 0.3, 0.15, 0.3].map(chance);
  const blending = pick(tanks === "gradual" ? ["full", "trucks"] : ["full", "full", "trucks", "plant", "none"]);
  const place = () => ({ x: whole(0, 1000) / 10, y: whole(0, 1000) / 10 });
  const plants = times(severalPlants ? whole(2, 3) : 1, (at) => ({ id: `P${at + 1}`, ...place(), quotas: {} }));
  const points = times(withPoints ? 4 : 0, (at) => ({ id: `C${at + 1}`, ...place(), openingCost: whole(0, 20) }));
  const farms = times(pick([20, 30, 50, 80]), (at) => {
    const farm = { id: `f${at + 1}`, ...place(), grade: NAMES[at % 3], litres: whole(200, 2000) };
    if (timed) farm.serviceTime = whole(5, 15);
    if (tanks === "gradual") farm.cells = 300 * (at % 3) + whole(50, 400);
    return { ...farm, point: points.find((point) => between(farm, point) < 12) };
  });
  const ofGrade = (some, name) => some.filter(({ grade }) => grade === name);
  const loads =
    tanks === "compartments"
      ? sectors(farms, Math.round(farms.length / 7.5), plants[0])
      : [...NAMES].flatMap((name) => sectors(ofGrade(farms, name), Math.round(farms.length / 20), plants[0]));

  const roomy = (amount) => Math.ceil(amount * (1 + slack));
  const limits = {};
  const routes = loads.map((load, at) => {
    const plant = plants.toSorted((a, b) => between(a, load[0]) - between(b, load[0]))[0];
    const stops = ordered(plants[0], load, plant);
    const parts = [...NAMES].map((name) => ofGrade(load, name)).filter((part) => part.length > 0);
    for (const part of parts) plant.quotas[part[0].grade] = (plant.quotas[part[0].grade] ?? 0) + litresOf(part);
    const cells = load.reduce((total, farm) => total + farm.litres * farm.cells, 0) / litresOf(load);
    limits[load[0].grade] = Math.max(limits[load[0].grade] ?? 0, roomy(cells));
    const driving = lengthOf([plants[0], ...stops.map((farm) => farm.point ?? farm), plant]);
    const sizes = parts.map((part) => roomy(litresOf(part)));
    const truck = {
      ...(tanks === "compartments" ? { compartments: sizes } : { capacity: sizes[0] }),
      ...(timed && { maxTime: roomy(stops.reduce((time, farm) => time + farm.serviceTime, driving)) }),
      ...(fixedCosts && { fixedCost: whole(20, 100) }),
    };
    const pickups = Object.fromEntries(stops.filter(({ point }) => point).map(({ id, point }) => [id, point.id]));
    return [truck, { truck: at + 1, farms: stops.map(({ id }) => id), plant: plant.id, pickups }];
  });
  for (const { quotas } of plants) for (const name in quotas) quotas[name] = Math.floor(quotas[name] * (1 - slack));
  const grades = [...NAMES].map((name, rank) => ({
    name,
    price: PRICES[rank],
    ...(tanks === "gradual" && rank < 2 && { maxCells: limits[name] }),
  }));
  const data = {
    name: `planted-${tanks}-${seed}`,
    rules: { blending, ...(tanks === "gradual" && { grading: "mean" }) },
    grades,
    plants,
    trucks: routes.map(([truck]) => truck),
    farms: farms.map((farm) => Object.fromEntries(Object.entries(farm).filter(([field]) => field !== "point"))),
    ...(withPoints && { points, haul: { costPerDistance: 0.5, reach: 15 } }),
  };
  return { data, routes: routes.map(([, route]) => route), slack };
}
