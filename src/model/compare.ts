import type { Instance } from "./instance";
import { sameRules } from "./rules";

const PARTS = ["grades", "farms", "trucks", "plant", "forbiddenBlends"] as const;

/** The first part in which two instances differ, such as "distances". Their names do not count. */
export function differenceBetween(one: Instance, other: Instance): string | undefined {
  if (!sameRules(one.rules, other.rules)) return "rules";
  const part = PARTS.find(
    (name) => one[name] !== other[name] && JSON.stringify(one[name]) !== JSON.stringify(other[name]),
  );
  if (part) return part === "forbiddenBlends" ? "forbidden blends" : part;
  const [a, b] = [one.matrix, other.matrix];
  return a === b || (a && b && a.length === b.length && a.every((distance, at) => distance === b[at]))
    ? undefined
    : "distances";
}
