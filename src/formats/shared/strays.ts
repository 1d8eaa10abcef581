// A slip in one coordinate leaves a valid instance with an absurd route, so only a warning can catch it.
import { quote } from "../../helpers/errors";
import { amount, count } from "../../helpers/words";
import { greatCircle, straightLine } from "../../model/distances";
import type { Instance, Site } from "../../model/instance";
import type { Reading } from "./reading";

const MOST_NAMED = 5;
/** No tanker goes this far for one farm when the others are near. */
const FAR_KM = 200;
/** Of two sites, nothing shows what is usual. */
const FAR_FOR_TWO_KM = 1000;

type Pair = [number, number];

function quantile(values: number[], share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];
}

/** The slips that could have put a site there, each with the place that undoing it gives. */
function mendsOf([a, b]: Pair, [first, second]: string[]): [string, Pair][] {
  return [
    [`Swapping its ${first} and ${second}`, [b, a]],
    [`Changing the sign of its ${first}`, [-a, b]],
    [`Changing the sign of its ${second}`, [a, -b]],
    ["Changing both signs", [-a, -b]],
    ["Swapping the two and changing their signs", [-b, -a]],
    ["Dividing both by 1,000", [a / 1000, b / 1000]],
    ...[10, 100, 1000, 0.1].flatMap((by): [string, Pair][] => [
      [`Moving the decimal mark of its ${first}`, [a / by, b]],
      [`Moving the decimal mark of its ${second}`, [a, b / by]],
    ]),
  ];
}

/** A warning for each site that is wildly far from the rest. */
export function strayWarnings(instance: Instance, { data, locate }: Reading): string[] {
  const { sites, plant, matrix } = instance;
  if (matrix) return [];
  const onEarth = plant.latitude !== undefined;
  const fields = onEarth ? (["latitude", "longitude"] as const) : (["x", "y"] as const);
  const pairOf = (site: Site): Pair => [site[fields[0]]!, site[fields[1]]!];
  const siteAt = ([a, b]: Pair): Site => ({ id: "", node: 0, x: a, y: b, latitude: a, longitude: b });
  const middleOf = (field: (typeof fields)[number]): number =>
    quantile(
      sites.map((site) => site[field]!),
      0.5,
    );
  const middle = sites.length === 2 ? plant : siteAt([middleOf(fields[0]), middleOf(fields[1])]);
  const away = (site: Site): number => (onEarth ? greatCircle : straightLine)(middle, site);
  const distances = sites.map(away);
  // A plane has no scale of its own, and a few points on it are often close by chance.
  const far = onEarth
    ? Math.max(sites.length === 2 ? FAR_FOR_TWO_KM : FAR_KM, 10 * quantile(distances, 0.5))
    : (sites.length < 8 ? 100 : 20) * quantile(distances, 0.75) || Infinity;
  const strays = sites.filter(({ node }) => distances[node] > far);

  const warnings = strays.slice(0, MOST_NAMED).map((site) => {
    const { node, id } = site;
    const placeIn = (list: readonly Site[]): number => list.indexOf(site);
    const part = (["plants", "farms", "yards", "points"] as const).find((name) => placeIn(instance[name]) >= 0)!;
    const path = node === 0 && !data.plants ? ["plant"] : [part, placeIn(instance[part])];
    const mends = mendsOf(pairOf(site), [...fields]).map(([how, pair]) => ({ how, pair, left: away(siteAt(pair)) }));
    // The simplest slip wins, unless another explains it much better.
    const nearest = Math.min(...mends.map(({ left }) => left));
    const mend = mends.find(({ left }) => left < far / 2 && left <= nearest + far / 10);
    const remedy = mend
      ? `${mend.how}, to ${mend.pair.map((value) => Number(value.toPrecision(12))).join(", ")}, would put it among them.`
      : `Check its ${fields.join(" and ")}.`;
    const distance = `${amount(Math.round(distances[node]))}${onEarth ? " km" : ""}`;
    return `${locate(path)}: warning: ${quote(id)} is ${distance} away from the other sites. ${remedy}`;
  });
  const more = strays.length - MOST_NAMED;
  return more > 0 ? [...warnings, `Warning: ${count(more, "more site is", "more sites are")} as far away.`] : warnings;
}
