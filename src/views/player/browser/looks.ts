import type { Place } from "./places";

export const [BETTER, WORSE] = ["var(--mr-good)", "var(--mr-bad)"];
const BARRED = ["#9A6FE0", "#3B93D6", "#B08A3E", "#808A94", "#2BA7A7", "#D870B0"];
const DASHES = ["6 5", "1 6", "11 5"];
const SHADES = 3;

/** How a place is drawn. A bar is dashed and a gain is thick, so that colour is not the only cue. */
export interface Look {
  readonly colour: string;
  readonly dashes: string;
  readonly opacity: number;
  /** In widths of a route. */
  readonly weight: number;
}

/** Gives each rule a look when it first bars a place, and keeps to it. */
export class Looks {
  private readonly rules = new Map<string, Look>();
  private readonly gains = this.shades(BETTER, 1.7);
  private readonly losses = this.shades(WORSE, 1);

  ofRule(rule: string): Look {
    const { rules } = this;
    const [colour, dashes] = [BARRED[rules.size % BARRED.length], DASHES[rules.size % DASHES.length]];
    if (!rules.has(rule)) rules.set(rule, { colour, dashes, opacity: 0.9, weight: 1 });
    return rules.get(rule)!;
  }

  /** The looks of one farm's places: the further from no change, the stronger. */
  among(places: readonly Place[]): (place: Place) => Look {
    let [best, worst] = [0, 0];
    for (const { bar, gain } of places) if (!bar) [best, worst] = [Math.max(best, gain), Math.min(worst, gain)];
    return ({ bar, gain }) => {
      if (bar) return this.ofRule(bar.rule);
      const [shades, most] = gain > 0 ? [this.gains, best] : [this.losses, worst];
      return shades[Math.min(SHADES - 1, Math.floor((SHADES * gain) / most) || 0)];
    };
  }

  private shades(colour: string, weight: number): Look[] {
    return Array.from({ length: SHADES }, (_, shade) => ({
      colour,
      dashes: "none",
      opacity: 0.4 + 0.3 * shade,
      weight,
    }));
  }
}

export function strokeOf({ colour, dashes, opacity, weight }: Look): string {
  return `stroke:${colour};stroke-dasharray:${dashes};opacity:${opacity};stroke-width:calc(${weight}*var(--line,2.5px))`;
}
