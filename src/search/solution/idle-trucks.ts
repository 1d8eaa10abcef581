import type { Route } from "./route";

/** The empty routes, by type of truck. A fleet may have thousands, of which only one of each type is worth asking. */
export class IdleTrucks {
  count = 0;
  /** One of each type that has any. */
  readonly spares: Route[] = [];
  private readonly byType: Route[][] = [];
  private readonly isIdle: Uint8Array;

  constructor(routes: readonly Route[]) {
    this.isIdle = new Uint8Array(routes.length);
    for (const route of routes.toReversed()) this.update(route);
  }

  /** Call it after any change to a route. */
  update(route: Route): void {
    const idle = route.size === 0 ? 1 : 0;
    if (idle === this.isIdle[route.index]) return;
    this.isIdle[route.index] = idle;
    this.count += idle ? 1 : -1;
    const { spares } = this;
    const alike = (this.byType[route.data.types[route.index]] ??= []);
    const at = alike.length > 0 ? spares.indexOf(alike[alike.length - 1]) : spares.length;
    if (idle) alike.push(route);
    else if (alike[alike.length - 1] === route) alike.pop();
    else alike.splice(alike.lastIndexOf(route), 1);
    spares[at] = alike.length > 0 ? alike[alike.length - 1] : spares[spares.length - 1];
    if (alike.length === 0) spares.pop();
  }
}
