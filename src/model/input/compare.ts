import type { Instance, Site } from "../instance";
import { sameRules } from "./rules";

const PARTS = ["grades", "farms", "trucks", "plant", "plants", "points", "haul", "speed", "forbiddenBlends"] as const;
const COORDINATES = ["x", "y", "latitude", "longitude"] as const;

function withoutPlaces(part: unknown): string {
  return JSON.stringify(part, (key, value) => (COORDINATES.some((name) => name === key) ? undefined : value));
}

function sameDistances(one: Instance, other: Instance): boolean {
  const [a, b] = [one.matrix, other.matrix];
  if (a && b) return a === b || (a.length === b.length && a.every((distance, at) => distance === b[at]));
  const inPlace = (site: Site): boolean => COORDINATES.every((name) => site[name] === other.sites[site.node]?.[name]);
  return a === b && one.sites.every(inPlace);
}

function sameExtensions({ extensions: some = [] }: Instance, { extensions: others = [] }: Instance): boolean {
  const text = (all: typeof some): string =>
    JSON.stringify(all, (_, value) => (typeof value === "function" ? String(value) : value));
  return some === others || text(some) === text(others);
}

/** The first part in which two instances differ, such as "distances". Their names do not count. */
export function differenceBetween(one: Instance, other: Instance): string | undefined {
  if (!sameRules(one.rules, other.rules)) return "rules";
  const part = PARTS.find(
    (name) => one[name] !== other[name] && withoutPlaces(one[name]) !== withoutPlaces(other[name]),
  );
  if (part) return part === "forbiddenBlends" ? "forbidden blends" : part;
  if (!sameExtensions(one, other)) return "own constraints and costs";
  return sameDistances(one, other) ? undefined : "distances";
}
