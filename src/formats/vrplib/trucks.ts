// The trucks of a VRPLIB file: all alike or a mixed fleet, with or without a limit on time.
import { LARGEST } from "../../model/input/checker";
import { checkLimit } from "../shared/limits";
import { Scaled } from "../shared/numbers";
import type { ReadOptions } from "../shared/options";
import type { Fields } from "../shared/reading";
import { onLine } from "../shared/text";
import type { Entries } from "./entries";
import { numberIn } from "./fleet";

/** A section has a row for every truck, so one without a limit gets this. */
export const NO_LIMIT = LARGEST;
/** Whole costs per distance from here up are likely to have been scaled. */
const SUSPICIOUS_COST = 10;

const KEYWORDS_OF = {
  capacity: ["CAPACITY", "CAPACITY_SECTION"],
  costPerDistance: ["VEHICLES_UNIT_DISTANCE_COST_SECTION"],
  fixedCost: ["VEHICLES_FIXED_COST_SECTION"],
  maxTime: ["DISTANCE", "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DURATION_SECTION"],
};

/** `ample` is the size of a fleet that cannot bind, with or without a limit on time. */
export function readTrucks(
  entries: Entries,
  ample: (timed: boolean) => number,
  options: ReadOptions,
): { trucks: Fields[]; lineOf(truck: number, field: unknown): number } {
  const given = new Map(
    Object.entries(KEYWORDS_OF).flatMap(([field, keywords]) => {
      const keyword = entries.either(...keywords) ?? (field === "capacity" ? keywords[0] : undefined);
      return keyword ? [[field, keyword] as const] : [];
    }),
  );
  const limit = entries.find("DISTANCE");
  if (limit?.value && Number(limit.value) === 0) {
    options.onNote(`${onLine(entries.file, limit.line)}: a DISTANCE of 0 is taken for no limit.`);
    given.delete("maxTime");
  }
  const section = [...given.values()].find((keyword) => keyword.endsWith("_SECTION"));
  const size = entries.find("VEHICLES")
    ? entries.whole("VEHICLES", 1)
    : section
      ? Math.max(1, entries.need(section).rows.length)
      : ample(given.has("maxTime"));
  checkLimit("trucks", size, entries.file);
  const columns = new Map([...given].map(([field, keyword]) => [field, entries.each(keyword, size, field, "vehicle")]));
  const trucks = Array.from({ length: size }, (_, truck): Fields =>
    Object.assign({}, ...[...columns.values()].map((rows) => rows[truck].fields)),
  );
  for (const truck of trucks) if (numberIn(truck.maxTime) >= NO_LIMIT) delete truck.maxTime;
  const costs = ["costPerDistance", "fixedCost"].filter((field) => given.has(field));
  if (costs.length > 0 && inHundredths(entries, trucks, options)) {
    for (const truck of trucks) for (const field of costs) truck[field] = new Scaled(truck[field] as string, 0.01);
  }
  return { trucks, lineOf: (truck, field) => (columns.get(String(field)) ?? columns.get("capacity")!)[truck].line };
}

/** PyVRP takes whole numbers only, so its copies of the mixed fleets of Pessoa et al. have their costs times 100. */
function inHundredths(entries: Entries, trucks: Fields[], { costs, hints, onNote }: ReadOptions): boolean {
  if (costs) return costs === "hundredths";
  const comment = entries.find("COMMENT")?.value ?? "";
  const isScaled = /Pessoa/.test(comment) && /PyVRP/.test(comment);
  const rates = trucks.map(({ costPerDistance }) => numberIn(costPerDistance));
  if (isScaled) {
    onNote(
      `${entries.file}: its trucks' costs are taken for hundredths, as PyVRP keeps this set. To keep them as written, give ${hints.whole}.`,
    );
  } else if (rates.every((rate) => Number.isInteger(rate) && rate >= SUSPICIOUS_COST)) {
    onNote(
      `${entries.file}: its trucks' costs are taken as written. If they are hundredths, give ${hints.hundredths}.`,
    );
  }
  return isScaled;
}
