// Units that are each sound may still not go together: metres beside a cost per something, or euros beside dollars.
import { InputError, quote } from "../../helpers/errors";
import { amount } from "../../helpers/words";
import { sameCurrency } from "../shared/units";
import type { AmountReader } from "./amounts";
import type { Distances } from "./distances";
import { roughly } from "./sheet";
import type { Entry, Table } from "./table";

/** No milk is collected from this many kilometres away, so such numbers are metres. */
const IMPLAUSIBLE_KM = 1000;
/** Nor from this many degrees away. */
const PLAUSIBLE_DEGREES = 3;

/** A column of numbers, or a setting that is one. */
export interface Measured {
  readonly field: string;
  readonly label: string;
  readonly place: string;
  readonly reader: AmountReader;
}

export function measuredIn({ sheet, readers, header }: Table): Measured[] {
  return [...readers].map(([field, reader]) => {
    const { label, index } = header.columns.get(field)!;
    return { field, label, place: sheet.placeOf(header.rows[0], index), reader };
  });
}

export function refuse({ place, label }: Measured, problem: string): never {
  throw new InputError(`${place}: ${quote(label)} ${problem}`);
}

export function checkCurrencies(measured: readonly Measured[]): void {
  const named = measured.flatMap(({ reader, place }) =>
    reader.stated.flatMap(({ currency }) => (currency ? { currency, place } : [])),
  );
  for (const { currency, place } of named) {
    const other = named.find((each) => !sameCurrency(each.currency, currency));
    if (!other) continue;
    const [one, two] = [other.currency, currency].map((name) => name.replace(/^\$(?=.)/, "").toUpperCase());
    throw new InputError(
      `${other.place}: this column is in ${one}, but ${two} is used too (${place}). Give all money in one currency.`,
    );
  }
}

/** The median distance from the plant, as it is written. */
function typicalDistance([plant, ...others]: readonly Entry[], distances: Distances | undefined): number {
  const apart = ({ amounts }: Entry, field: string): number => roughly(amounts[field]) - roughly(plant.amounts[field]);
  const away =
    distances?.rows[0].slice(1).map(roughly) ?? others.map((site) => Math.hypot(apart(site, "x"), apart(site, "y")));
  return Float64Array.from(away).sort()[Math.floor(away.length / 2)] ?? 0;
}

const COST = {
  side: "bottom",
  link: "per",
  unsaid:
    'does not say per what, and the distances are not in km. Head it "cost per km", "cost per mile" or "cost per m".',
} as const;
const NO_LENGTH = "states no unit, and the distances are not in km. Add one, as in";

/** The fields that have a length in their unit: on which side of "per", and what to say if it is not stated. */
const WITH_LENGTH: Record<string, { side: "top" | "bottom"; link: string; unsaid: string }> = {
  costPerDistance: COST,
  haulCost: { ...COST, unsaid: COST.unsaid.replaceAll('"cost', '"haul cost') },
  reach: { side: "top", link: "in", unsaid: `${NO_LENGTH} "15 km".` },
  speed: { side: "top", link: "in", unsaid: `${NO_LENGTH} "50 km/h".` },
};

/** Distances, costs and speeds have each been converted to kilometres if they state a unit. Here one may state none. */
export function checkLengths(
  farms: Table,
  measured: readonly Measured[],
  sites: readonly Entry[],
  distances: Distances | undefined,
): void {
  const onEarth = !distances && farms.readers.has("latitude");
  const lengths = (distances?.reader ?? farms.readers.get("x"))?.stated.map(({ top }) => top) ?? [];
  const remedy = distances
    ? 'Name the sheet "distances (km)", "distances (m)" or "distances (miles)".'
    : 'Head the coordinates "x (km)", "x (m)" or "x (miles)".';
  for (const each of measured.filter(({ field, reader }) => field in WITH_LENGTH && reader.units.size > 0)) {
    const { side, link, unsaid } = WITH_LENGTH[each.field];
    const sizes = each.reader.stated.flatMap((unit) => unit[side] ?? []);
    if (sizes.length === 0 && lengths.some((size) => size !== 1)) refuse(each, unsaid);
    if (sizes.length === 0 || lengths.length > 0 || onEarth) continue;
    if (sizes.some((size) => !Number.isInteger(size))) {
      refuse(each, `is not ${link} km, and the distances state no unit. ${remedy}`);
    }
    const typical = typicalDistance(sites, distances);
    if (typical > IMPLAUSIBLE_KM) {
      refuse(
        each,
        `is ${link} km, but a typical farm is ${amount(Math.round(typical))} from the plant, which looks like metres. ${remedy}`,
      );
    }
  }
}

/** Beside a speed or a cost that is in km, x and y count as km. Degrees would then put every farm next door. */
export function noteDegrees(
  farms: Table,
  measured: readonly Measured[],
  sites: readonly Entry[],
  onNote: (note: string) => void,
): void {
  const x = measuredIn(farms).find(({ field, reader }) => field === "x" && reader.stated.length === 0);
  const inKm = measured.find(
    ({ field, reader }) => field in WITH_LENGTH && reader.stated.some((unit) => unit[WITH_LENGTH[field].side]),
  );
  const couldBeDegrees = ({ amounts }: Entry): boolean =>
    [amounts.x, amounts.y].every((value) => Math.abs(roughly(value)) <= 180);
  if (!x || !inKm || !sites.every(couldBeDegrees) || typicalDistance(sites, undefined) > PLAUSIBLE_DEGREES) return;
  onNote(
    `${x.place}: warning: x and y are read as km, like ${quote(inKm.label)}, but they look like degrees. ` +
      'If they are, head them "longitude" and "latitude". If not, head them "x (km)" and "y (km)".',
  );
}

/** A sheet of plants or points whose coordinates state no unit may mean that of the farms, or kilometres. */
export function checkGrid(farms: Table, other: Table): void {
  const own = measuredIn(other).find(({ field }) => field === "x");
  const unit = farms.header.columns.get("x")?.label;
  if (own?.reader.stated.length !== 0 || !farms.readers.get("x")?.conversion) return;
  refuse(own, `states no unit, but the farms have ${quote(unit)}. Give both the same header.`);
}
