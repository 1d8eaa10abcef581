import type { Route } from "./route";

/** A set of routes that is filled and emptied millions of times without allocating. */
export class RouteSet {
  readonly members: Route[] = [];
  size = 0;
  private readonly present: Uint8Array;

  constructor(fleet: number) {
    this.present = new Uint8Array(fleet);
  }

  has(route: Route): boolean {
    return this.present[route.index] === 1;
  }

  add(route: Route): void {
    if (this.has(route)) return;
    this.present[route.index] = 1;
    this.members[this.size++] = route;
  }

  addAll(other: RouteSet): void {
    for (let index = 0; index < other.size; index++) this.add(other.members[index]);
  }

  forEach(visit: (route: Route) => void): void {
    for (let index = 0; index < this.size; index++) visit(this.members[index]);
  }

  clear(): void {
    while (this.size > 0) this.present[this.members[--this.size].index] = 0;
  }
}
