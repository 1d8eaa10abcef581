import type { Arc } from "../../../explain/account";
import type { Site } from "../../../model/instance";
import type { Reel } from "./reel";

export type Point = readonly [x: number, y: number];

const [MARGIN, SHORTEST, TALLEST, CLOSEST] = [34, 220, 420, 64];
/** Of the window's height, what the controls and the words above the map take. They take more on a narrow screen. */
const above = (width: number): number => (width < 400 ? 420 : 360);

/** Sites at one place are fanned out around the first, so that each can be seen and picked. */
function fanOut({ x, y }: Reel["map"]): Map<number, Point> {
  const places = new Map<string, number[]>();
  x.forEach((_, node) => places.set(`${x[node]} ${y[node]}`, [...(places.get(`${x[node]} ${y[node]}`) ?? []), node]));
  const shifts = [...places.values()].flatMap(([, ...others]) =>
    others.map((node, at): [number, Point] => {
      const [angle, radius] = [(2 * Math.PI * at) / Math.max(6, others.length), Math.max(1, others.length / 6)];
      return [node, [radius * Math.cos(angle), radius * Math.sin(angle)]];
    }),
  );
  return new Map(shifts);
}

export function apart([ax, ay]: Point, [bx, by]: Point): number {
  return Math.hypot(ax - bx, ay - by);
}

/** The median distance from a site to the nearest other, over a sample. Real farms crowd along roads. */
function usualGap({ x, y }: Reel["map"]): number {
  const gaps: number[] = [];
  for (let node = 0; node < x.length; node += Math.ceil(x.length / 50)) {
    const away = (other: number): number => Math.hypot(x[other] - x[node], y[other] - y[node]) || Infinity;
    gaps.push(x.reduce((least, _, other) => Math.min(least, away(other)), Infinity));
  }
  return gaps.sort((a, b) => a - b)[gaps.length >> 1];
}

/** Where the sites are on the screen. The map is drawn in pixels, so marks and names keep their size at any width. */
export class Viewport {
  width = 520;
  height = TALLEST;
  zoom = 1;
  /** The point of the map that is in the middle. */
  private centre: Point;
  private readonly extent: Point;
  private readonly gap: number;
  private readonly shifts: Map<number, Point>;
  private fitted = 1;

  constructor(private readonly map: Reel["map"]) {
    this.extent = [Math.max(1, ...map.x), Math.max(1, ...map.y)];
    this.centre = [this.extent[0] / 2, this.extent[1] / 2];
    this.gap = usualGap(map);
    this.shifts = fanOut(map);
    this.resize(this.width);
  }

  /** About how far a farm is from the next. */
  get spacing(): number {
    const ifEven = Math.sqrt((this.width * this.height) / this.map.x.length);
    return this.zoom * Math.min(ifEven, Math.max(ifEven / 3, 3 * this.gap * this.fitted));
  }

  /** The radius of a middling farm's mark. */
  get unit(): number {
    return Math.max(2, Math.min(9, this.spacing / 11));
  }

  at({ node }: Site): Point {
    const { map, centre, width, height } = this;
    const scale = this.fitted * this.zoom;
    const pixel = (value: number): number => Math.round(10 * value) / 10;
    const [right, down] = this.shifts.get(node)?.map((share) => share * (2.4 * this.unit + 2)) ?? [0, 0];
    return [
      pixel(width / 2 + (map.x[node] - centre[0]) * scale + right),
      pixel(height / 2 + (map.y[node] - centre[1]) * scale + down),
    ];
  }

  along([from, to]: Arc, share: number): Point {
    const [[ax, ay], [bx, by]] = [this.at(from), this.at(to)];
    return [ax + share * (bx - ax), ay + share * (by - ay)];
  }

  length([from, to]: Arc): number {
    return apart(this.at(from), this.at(to));
  }

  distanceTo(arc: Arc, point: Point): number {
    const [[ax, ay], [bx, by]] = [this.at(arc[0]), this.at(arc[1])];
    const share = ((point[0] - ax) * (bx - ax) + (point[1] - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
    return apart(this.along(arc, Math.max(0, Math.min(1, share))), point);
  }

  holds([x, y]: Point): boolean {
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  resize(width: number, windowHeight = Infinity): void {
    const tallest = Math.max(SHORTEST, Math.min(TALLEST, windowHeight - above(width)));
    const [across, down] = this.extent;
    this.width = Math.max(3 * MARGIN, width);
    this.fitted = Math.min((this.width - 2 * MARGIN) / across, (tallest - 2 * MARGIN) / down);
    this.height = Math.max(SHORTEST, Math.round(down * this.fitted + 2 * MARGIN));
  }

  /** Moves the map by so many pixels, but never out of sight. */
  pan([dx, dy]: Point): void {
    const moved = (axis: number, pixels: number): number => {
      const edge = this.zoom === 1 ? this.extent[axis] / 2 : 0;
      const wanted = this.centre[axis] - pixels / (this.fitted * this.zoom);
      return Math.max(edge, Math.min(this.extent[axis] - edge, wanted));
    };
    this.centre = [moved(0, dx), moved(1, dy)];
  }

  /** Zooms about a point, which stays where it is. */
  magnify(factor: number, [x, y]: Point = [this.width / 2, this.height / 2]): void {
    const was = this.zoom;
    this.zoom = Math.max(1, Math.min(CLOSEST, was * factor));
    const growth = this.zoom / was - 1;
    this.pan([(this.width / 2 - x) * growth, (this.height / 2 - y) * growth]);
  }
}
