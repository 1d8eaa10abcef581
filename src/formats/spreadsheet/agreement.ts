// Units that are each sound may still not go together: metres beside a cost per something, or euros beside dollars.
import { InputError, quote } from "../../model/errors";
import { amount } from "../../model/words";
import type { ReadOptions } from "../shared/options";
import { sameCurrency } from "../shared/units";
import type { Distances } from "./distances";
import { failIn, roughly } from "./sheet";
import type { Entry, Table } from "./table";

/** No milk is collected from this many kilometres away, so such numbers are metres. */
const IMPLAUSIBLE_KM = 1000;

export function checkCurrencies(tables: readonly Table[]): void {
  const named = tables.flatMap(({ sheet, readers, header }) =>
    [...readers].flatMap(([field, reader]) =>
      reader.stated.flatMap(({ currency }) =>
        currency ? { currency, place: sheet.placeOf(header.rows[0], header.columns.get(field)!.index) } : [],
      ),
    ),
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

/** Distances and costs have each been converted to kilometres if they state a unit. Here one may state none. */
export function checkLengths(
  { farms, trucks }: { farms: Table; trucks?: Table },
  sites: readonly Entry[],
  distances: Distances | undefined,
  { trucks: givenFleet }: ReadOptions,
): void {
  const cost = trucks?.header.columns.get("costPerDistance");
  if (!trucks || !cost || givenFleet || trucks.entries.every(({ amounts }) => amounts.costPerDistance === undefined))
    return;
  const onEarth = !distances && farms.readers.has("latitude");
  const lengths = (distances?.reader ?? farms.readers.get("x"))?.stated.map(({ top }) => top) ?? [];
  const per = trucks.readers.get("costPerDistance")!.stated.flatMap(({ bottom }) => bottom ?? []);
  const refuse = (problem: string): never =>
    failIn(trucks.sheet, trucks.header.rows[0], cost.index, `${quote(cost.label)} ${problem}`);
  if (per.length === 0 && lengths.some((size) => size !== 1)) {
    refuse(
      'does not say per what, and the distances are not in km. Head it "cost per km", "cost per mile" or "cost per m".',
    );
  }
  if (per.length === 0 || lengths.length > 0 || onEarth) return;
  const remedy = distances
    ? 'Name the sheet "distances (km)", "distances (m)" or "distances (miles)".'
    : 'Head the coordinates "x (km)", "x (m)" or "x (miles)".';
  if (per.some((size) => !Number.isInteger(size))) refuse(`is not per km, and the distances state no unit. ${remedy}`);
  const typical = typicalDistance(sites, distances);
  if (typical > IMPLAUSIBLE_KM) {
    refuse(
      `is per km, but a typical farm is ${amount(Math.round(typical))} from the plant, which looks like metres. ${remedy}`,
    );
  }
}
