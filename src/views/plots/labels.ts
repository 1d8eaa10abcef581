// Names on a map, each on the side of its mark where it hides least.
import type { Instance, Site } from "../../model/instance";
import { plotText, type Attributes } from "../figure";
import { positionsOf } from "../positions";

/** In pixels, about its middle. */
interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Plotly's name for a side, and the way to it. Of sides that are equally clear, the first is taken. */
const SIDES = [
  ["top center", 0, 1],
  ["bottom center", 0, -1],
  ["middle right", 1, 0],
  ["middle left", -1, 0],
  ["top right", 1, 1],
  ["top left", -1, 1],
  ["bottom right", 1, -1],
  ["bottom left", -1, -1],
] as const;

/** What makes a trace of these sites show their names. Names that are asked for first get the best places. */
export type Labeller = (sites: readonly Site[], font: { size: number } & Attributes) => Attributes;

function overlap(a: Box, b: Box): number {
  const shared = (apart: number, one: number, other: number): number =>
    Math.max(0, Math.min(one, other, (one + other) / 2 - Math.abs(apart)));
  return shared(a.x - b.x, a.width, b.width) * shared(a.y - b.y, a.height, b.height);
}

/** `pixels` is about how far apart the outermost sites will be drawn, and `sizeOf` how wide their marks. */
export function labeller(instance: Instance, pixels: number, sizeOf: (site: Site) => number): Labeller {
  const { x, y, stretch } = positionsOf(instance);
  const span = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);
  const scale = pixels / (Math.max(span(x), span(y) * stretch) || 1);
  const taken = instance.sites.map((site): Box => {
    const size = sizeOf(site);
    return { x: x[site.node] * scale, y: y[site.node] * stretch * scale, width: size, height: size };
  });
  function place({ id, node }: Site, size: number): string {
    const mark = taken[node];
    const [width, height, gap] = [0.62 * size * id.length + 2, size + 2, 1.25 * mark.width + 2];
    const choices = SIDES.map(([side, right, up]) => {
      const box = { x: mark.x + (right * (gap + width)) / 2, y: mark.y + (up * (gap + height)) / 2, width, height };
      return { side, box, hidden: taken.reduce((area, other) => area + overlap(box, other), 0) };
    });
    const best = choices.reduce((best, each) => (each.hidden < best.hidden ? each : best));
    taken.push(best.box);
    return best.side;
  }
  return (sites, font) => ({
    mode: "markers+text",
    text: sites.map(({ id }) => plotText(id)),
    textposition: sites.map((site) => place(site, font.size)),
    textfont: font,
    cliponaxis: false,
  });
}
