// Instances that are built around a filling of their trucks' compartments, so that each is known to have one.
import seedrandom from "seedrandom";

const times = (size, make) => Array.from({ length: size }, (_, index) => make(index));
const NAMES = "ABCDEFGHIJKL";

/** The compartments have `slack` to spare, and the quotas are the share `quotas` of what the filling delivers. */
export function filledPlan(seed, { trucks: fleet, compartments: each, grades: kinds, slack, quotas, blending: rule }) {
  const next = seedrandom.alea(`filled ${seed}`);
  const below = (limit) => Math.floor(next() * limit);
  const blending = rule ?? ["full", "full", "trucks", "trucks", "plant", "none"][below(6)];
  const mixes = ["full", "trucks"].includes(blending);
  const forbidden = mixes && kinds > 2 && next() < 0.25 ? [["A", "C"]] : [];
  const [farms, trucks, routes, delivered] = [[], [], [], times(kinds, () => 0)];
  for (const truck of times(fleet, (index) => index + 1)) {
    const compartments = times(each, () => {
      const [rank, litres] = [below(kinds), 500 + below(3000)];
      const better = NAMES[below(rank + 1)];
      const blends = mixes && better !== NAMES[rank] && !forbidden.some(([a, b]) => a === better && b === NAMES[rank]);
      const share = blends && next() < 0.5 ? 1 + below(litres - 1) : 0;
      delivered[rank] += litres;
      return { [NAMES[rank]]: litres - share, ...(share > 0 && { [better]: share }) };
    });
    const stops = compartments.flatMap(Object.entries).map(([grade, litres]) => {
      return String(farms.push({ id: String(farms.length + 1), x: below(100), y: below(100), grade, litres }));
    });
    const held = compartments.map((contents) => Object.values(contents).reduce((all, litres) => all + litres));
    trucks.push({ compartments: held.map((litres) => Math.ceil(litres * (1 + 2 * slack * next()))) });
    routes.push({ truck, farms: stops, compartments });
  }
  const grades = delivered.map((litres, rank) => ({
    name: NAMES[rank],
    price: 1 - (0.8 * rank) / kinds,
    quota: Math.floor(quotas * litres),
  }));
  const plant = { id: "plant", x: 50, y: 50 };
  return {
    data: { name: `filled-${seed}`, rules: { blending }, grades, forbiddenBlends: forbidden, trucks, plant, farms },
    routes,
  };
}
