// Pieces of SVG paths.
import type { Arc } from "../../../explain/account";
import type { Point, Viewport } from "./viewport";

export function circle([x, y]: Point, r: number): string {
  return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/** A grade's mark: a circle, a square, a diamond or a triangle, so that colour is not the only cue. */
export function mark(rank: number, [x, y]: Point, r: number): string {
  return [
    circle([x, y], r),
    `M${x - 0.9 * r} ${y - 0.9 * r}h${1.8 * r}v${1.8 * r}h${-1.8 * r}z`,
    `M${x} ${y - 1.25 * r}l${1.25 * r} ${1.25 * r}l${-1.25 * r} ${1.25 * r}l${-1.25 * r} ${-1.25 * r}z`,
    `M${x} ${y - 1.2 * r}l${1.2 * r} ${2.1 * r}h${-2.4 * r}z`,
  ][rank % 4];
}

/** The plant, or a yard. */
export function house([x, y]: Point, r: number): string {
  return `M${x - r} ${y + r}v${-1.3 * r}l${r} ${-r}l${r} ${r}v${1.3 * r}z`;
}

/** A collection point, as the figures mark it. */
export function plus([x, y]: Point, r: number): string {
  const arm = (2 * r) / 3;
  return `M${x - r} ${y - arm / 2}h${arm}v${-arm}h${arm}v${arm}h${arm}v${arm}h${-arm}v${arm}h${-arm}v${-arm}h${-arm}z`;
}

export function lines(view: Viewport, arcs: readonly Arc[]): string {
  return arcs.map(([from, to]) => `M${view.at(from)}L${view.at(to)}`).join("");
}

/** Lines that stop short of the marks at their ends. */
export function linesBetween(view: Viewport, arcs: readonly Arc[]): string {
  const shortened = arcs.map((arc) => {
    const gap = Math.min(0.4, (1.4 * view.unit) / view.length(arc));
    return `M${view.along(arc, gap)}L${view.along(arc, 1 - gap)}`;
  });
  return shortened.join("");
}

/** A cross on each arc, away from the middle, where its gain may be written. */
export function crosses(view: Viewport, arcs: readonly Arc[]): string {
  const r = Math.max(2, view.unit / 2);
  const points = arcs.map((arc) => view.along(arc, 0.3));
  return points.map(([x, y]) => `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`).join("");
}

export function arrowheads(view: Viewport, arcs: readonly Arc[]): string {
  const size = Math.max(2.5, 0.55 * view.unit);
  const heads = arcs.map((arc) => {
    const length = view.length(arc);
    if (length < 48) return "";
    const [[ax, ay], [bx, by], [x, y]] = [view.at(arc[0]), view.at(arc[1]), view.along(arc, 0.62)];
    const [u, v] = [((bx - ax) / length) * size, ((by - ay) / length) * size];
    return `M${x - 1.5 * u - v} ${y - 1.5 * v + u}L${x} ${y}L${x - 1.5 * u + v} ${y - 1.5 * v - u}`;
  });
  return heads.join("");
}
