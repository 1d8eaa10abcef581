// Splits a route's line into sites. An id may hold hyphens, spaces or digits, so a line may have several readings.
import type { Instance, Site } from "../../model/instance";
import { fold } from "../shared/text";
import { labeller } from "./report";

/** One way to read a line. */
export interface Stops {
  readonly sites: Site[];
  /** What follows the last site. */
  readonly tail: string;
}

export const SEPARATOR = / ?(?:-+>|=>|[-‐‑–—−→⇒>,;|/]) ?/y;
export const SPACE = / /y;
/** A cost, a load and a grade, as far as they are given, or a remark. */
const TAIL = /^$|^ [#(]|^ \d+[.,]\d+$|^ \d[\d.,]* \d[\d.,]*( L)? [^\d\s]|^ \d+[.,]\d+ \d[\d.,]*(e[+-]\d+)?( |$)/;
export const MOST_READINGS = 200;

export function squeeze(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

export class StopReader {
  private readonly exact = new Map<string, Site[]>();
  private readonly loose = new Map<string, Site[]>();
  private readonly longest: number;

  constructor(instance: Instance) {
    const label = labeller(instance);
    const add = (map: Map<string, Site[]>, key: string, site: Site): unknown =>
      map.get(key)?.push(site) ?? map.set(key, [site]);
    for (const site of instance.sites) {
      add(this.exact, squeeze(label(site)), site);
      add(this.loose, StopReader.loosely(site.id), site);
    }
    this.longest = instance.sites.reduce((most, { id }) => Math.max(most, id.length + 3), 0);
  }

  private static loosely(text: string): string {
    return fold(text).replace(/^0+(?=\d+$)/, "");
  }

  /** The sites that a word may name: as milkrun writes them, or else in any case and with any leading zeros. */
  named(word: string): Site[] {
    return this.exact.get(word) ?? (word === word.trim() ? this.loose.get(StopReader.loosely(word)) : undefined) ?? [];
  }

  /** The readings of a whole line as sites with separators between them, up to `MOST_READINGS`. */
  readings(line: string, separator: RegExp): Stops[] {
    // From the end backwards, the steps from each place that lead to a whole reading.
    const steps = new Map<number, { site: Site; end: number; next?: number }[]>();
    const nextOf = new Map<number, number | undefined>();
    for (let end = 1; end <= line.length; end++) {
      separator.lastIndex = end;
      if (separator.test(line)) nextOf.set(end, separator.lastIndex);
      else if (end === line.length || line[end] === " ") nextOf.set(end, undefined);
    }
    for (const start of [0, ...new Set(nextOf.values())].filter((at) => at !== undefined).sort((a, b) => b - a)) {
      const own = [];
      for (let end = start + 1; end <= Math.min(line.length, start + this.longest); end++) {
        if (!nextOf.has(end)) continue;
        const [next, isLast] = [nextOf.get(end), TAIL.test(line.slice(end, end + 80))];
        for (const site of isLast || steps.has(next!) ? this.named(line.slice(start, end)) : []) {
          if (isLast) own.push({ site, end });
          if (steps.has(next!)) own.push({ site, end, next });
        }
      }
      if (own.length > 0) steps.set(start, own);
    }
    const found: Stops[] = [];
    const sites: Site[] = [];
    const open = (steps.get(0) ?? []).map((step) => ({ step, depth: 0 }));
    for (let top; found.length < MOST_READINGS && (top = open.pop());) {
      const { step, depth } = top;
      sites.length = depth;
      sites.push(step.site);
      if (step.next === undefined) found.push({ sites: [...sites], tail: line.slice(step.end).trim() });
      else for (const later of steps.get(step.next)!) open.push({ step: later, depth: depth + 1 });
    }
    return found;
  }
}
