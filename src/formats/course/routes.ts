// Reads routes from text: the report's output, a VRPLIB solution, or lines that someone typed after their pattern.
import { stripVTControlCharacters } from "node:util";
import { InputError, quote } from "../../helpers/errors";
import { list } from "../../helpers/words";
import { evaluate } from "../../model/evaluate";
import { findFarm, findTruck } from "../../model/input/find";
import type { Farm, Instance, Site, Truck } from "../../model/instance";
import { planOf, type Route } from "../../model/plan";
import type { Claim, StatedPlan } from "../claims";
import { linesOf, onLine, placed } from "../shared/text";
import { looseTotalsOf, routeFigures, totalsOf } from "./figures";
import { DETAIL, FILLING, PICKUPS } from "./details";
import { labeller } from "./report";
import { MOST_READINGS, SEPARATOR, SPACE, squeeze, StopReader, type Stops } from "./stops";

/** A date, or what milkrun says beside a plan. */
const REMARK =
  /^(\D*\b(\d{4}-\d\d-\d\d|\d\d?[-/]\d\d?[-/]20\d\d)\b[\d :T]*$|Rules:|\((\d+|time|plant|reach)\) \S+ \p{L}|\d+ farms? (is|are) )/u;
/** "Route #2:", "Truck 2 (Red):", "Camión N° 2." */
const NUMBERED =
  /^[-*•]? ?(route|ruta|truck|cami[oó]n|vehicle|veh[ií]culo)(?: ?(?:#|n[°ºo]\.?))? ?(\d+)(?: ?\(.*?\))?(?: ?[:.)=]| -(?= )|(?= |$)) ?/i;
const FIGURES = / \d+[.,]\d+ \d[\d.,]* \S+$/;
const ANY_SEPARATOR = new RegExp(SEPARATOR.source);

/** With what follows its last site. */
type RouteLine = Route & { readonly tail?: string };

class RouteReader {
  private readonly stops: StopReader;
  /** Some programs count their routes from 0. */
  private shift = 0;

  constructor(
    private readonly instance: Instance,
    private readonly onNote: (note: string) => void,
  ) {
    this.stops = new StopReader(instance);
  }

  /** The route on a line, or undefined if the line is no route. `next` is the truck whose turn it is. */
  read(line: string, next: number): RouteLine | undefined {
    const whole = this.paths(line, SEPARATOR);
    if (whole.length > 0) return this.choose(whole, findTruck(this.instance, next));
    const label = this.labelOf(line);
    const rest = label?.rest ?? line.replace(/^([-*•]|\d+[.)]) /, "");
    if (label?.isRoute && /^[\d ]*$/.test(rest) && !this.isRoundTrip(rest.split(" "))) {
      return { truck: label.truck, farms: this.customers(rest) };
    }
    const separated = this.paths(rest, SEPARATOR);
    const paths = separated.length > 0 ? separated : this.paths(rest, SPACE);
    if (paths.length > 0) return this.choose(paths, label?.truck ?? findTruck(this.instance, next));
    if (label) return { truck: label.truck, farms: this.farmsAlone(rest, label.isRoute) };
    return this.looksLikeRoute(rest) ? this.refuse(rest) : undefined;
  }

  /** The route with the pickups of a line such as "cross: 07, 08". */
  withPickups(route: Route, text: string): Route {
    const readings = [...text.matchAll(/: /g)].flatMap(({ index }) => {
      const named = this.stops.named(text.slice(0, index));
      const lists = this.stops.readings(text.slice(index + 2), /, /y).map(({ sites }) => sites as Farm[]);
      return this.instance.points
        .filter((point) => named.includes(point))
        .flatMap((point) =>
          lists.filter((farms) => farms.every((farm) => route.farms.includes(farm))).map((farms) => ({ point, farms })),
        );
    });
    if (readings.length > 1) this.refuseAmbiguous([]);
    if (readings.length === 0) {
      throw new InputError(
        `this is not a collection point of ${this.instance.name} and farms of truck ${route.truck.number}'s route. Correct the line, or delete it.`,
      );
    }
    const [{ point, farms }] = readings;
    return { ...route, pickups: new Map([...(route.pickups ?? []), ...farms.map((farm) => [farm, point] as const)]) };
  }

  /** The truck that a line names before its stops, by number or by name. */
  private labelOf(line: string): { truck: Truck; rest: string; isRoute?: boolean } | undefined {
    const [head, word, digits] = NUMBERED.exec(line) ?? [];
    if (head !== undefined) {
      // A sentence about a truck is no route.
      const rest = line.slice(head.length);
      if (
        /\d ?$/.test(head) &&
        /^\p{L}/u.test(rest) &&
        this.stops.named(rest.split(/[ ,-]/)[0]).length === 0 &&
        !this.looksLikeRoute(rest)
      )
        return undefined;
      if (Number(digits) === 0 && this.shift === 0) {
        this.shift = 1;
        this.onNote("routes are counted from 0, so route 0 is truck 1's.");
      }
      return { truck: findTruck(this.instance, Number(digits) + this.shift), rest, isRoute: /^r/i.test(word) };
    }
    const [, name, rest] = /^(.{1,60}?) ?: ?(.*)$/.exec(line) ?? [];
    if (name === undefined) return undefined;
    const named = this.instance.trucks.filter((truck) => truck.name?.toLowerCase() === name.toLowerCase());
    if (named.length === 1) return { truck: named[0], rest };
    return /^\d+$/.test(name) && !/^\d\d(:|$)/.test(rest)
      ? { truck: findTruck(this.instance, Number(name)), rest }
      : undefined;
  }

  private isFarm = ({ node }: { node: number }): boolean => node >= 1 && node <= this.instance.farms.length;

  private isPlant = (site: Site): boolean => this.instance.plants.includes(site);

  /** From a plant to a plant. No VRPLIB route names a customer twice, so such numbers are ids. */
  private isRoundTrip(words: string[]): boolean {
    const isPlant = (word: string): boolean => this.stops.named(word).some(this.isPlant);
    return words.length > 1 && isPlant(words[0]) && isPlant(words.at(-1)!);
  }

  /** The readings that go from some site, through farms, to the plant. */
  private paths(line: string, separator: RegExp): Stops[] {
    const readings = this.stops.readings(line, separator);
    if (readings.length >= MOST_READINGS) this.refuseAmbiguous([]);
    return readings.filter(
      ({ sites }) => sites.length > 1 && this.isPlant(sites.at(-1)!) && sites.slice(1, -1).every(this.isFarm),
    );
  }

  private choose(paths: Stops[], truck: Truck): RouteLine {
    const routeOf = ({ sites, tail }: Stops): RouteLine => ({
      truck,
      tail,
      farms: sites.slice(1, -1) as Farm[],
      ...(this.instance.plants.length > 1 && { plant: sites.at(-1) }),
    });
    const fromStart = paths.filter(({ sites }) => sites[0].node === truck.start.node);
    const possible = fromStart.length > 0 ? fromStart : paths.filter(({ sites }) => !this.isFarm(sites[0]));
    if (possible.length === 0) {
      throw new InputError(
        `this route starts at ${quote(paths[0].sites[0].id)}. Start it at ${quote(truck.start.id)}, as truck ${truck.number} does.`,
      );
    }
    if (fromStart.length === 0 && possible[0].sites.length > 2) {
      this.onNote(
        `truck ${truck.number} starts at ${quote(truck.start.id)}, not at ${quote(possible[0].sites[0].id)}, and is costed so.`,
      );
    }
    const agrees = (path: Stops): boolean => {
      const [cost, load] = path.tail.split(" ").map((word) => parseFloat(word.replace(",", ".")));
      const [own = { cost: 0, load: 0 }] = evaluate(planOf(this.instance, [routeOf(path)])).routes;
      return Math.abs(own.cost - cost) < 0.0051 && Math.abs(own.load - load) < 0.00051;
    };
    const left = possible.length === 1 ? possible : possible.filter(agrees);
    return left.length === 1 ? routeOf(left[0]) : this.refuseAmbiguous(possible.map((path) => routeOf(path).farms));
  }

  private refuseAmbiguous(readings: (readonly Farm[])[]): never {
    const [one, other] = readings.map(
      (farms) =>
        list(
          farms.map(({ id }) => quote(id)),
          6,
        ) || "no farm",
    );
    const how = other ? `it may visit ${one}, or ${other}` : "the farms' ids fit it in many ways";
    throw new InputError(`this route is ambiguous: ${how}. Give the plan as JSON or as a route sheet.`);
  }

  /** In a VRPLIB solution, customer 1 is the first node after the depot, which is 0. */
  private customers(numbers: string): Farm[] {
    const { farms } = this.instance;
    return (numbers.replace(/^0( |$)| 0$/g, "").match(/\d+/g) ?? []).map((word) => {
      if (farms[Number(word) - 1]) return farms[Number(word) - 1];
      throw new InputError(`there is no customer ${quote(word)}. They are 1 to ${farms.length}.`);
    });
  }

  /** After a truck's label, the start and the plant may go without saying. */
  private farmsAlone(rest: string, isRoute = false): Farm[] {
    if (/^-?$/.test(rest)) return [];
    if (isRoute && !/\p{L}/u.test(rest)) {
      throw new InputError(
        "these numbers may be ids or VRPLIB's customers. Give ids from plant to plant, or customers with spaces between them.",
      );
    }
    const lists = [SEPARATOR, SPACE]
      .map((separator) => this.stops.readings(rest, separator).filter(({ sites }) => sites.every(this.isFarm)))
      .find((readings) => readings.length > 0)
      ?.map(({ sites }) => sites as Farm[]);
    if (!lists) return this.refuse(rest);
    return lists.length === 1 ? lists[0] : this.refuseAmbiguous(lists);
  }

  /** It has a route's figures, or is mostly the ids of sites. */
  private looksLikeRoute(line: string): boolean {
    if (REMARK.test(line)) return false;
    const stops = line.replace(/^[^:]*: /, "").replace(FIGURES, "");
    const isSite = (word: string): boolean => this.stops.named(word).length > 0;
    const mostlySites = (parts: string[], share: number): boolean => {
      // Other words may stand before the first site, and after the last.
      const known = parts.filter((part, index) => isSite(part) || isSite(part.split(" ").at(index === 0 ? -1 : 0)!));
      return known.length >= Math.max(2, share * parts.length);
    };
    return (
      (FIGURES.test(line) && ANY_SEPARATOR.test(stops.replace(/ -?\d+[.,]\d+/g, ""))) ||
      (/^(route|ruta)\b.{0,20}:/i.test(line) && isSite(stops.split(" ")[0])) ||
      /^\d+(-\d+){2}/.test(stops) ||
      mostlySites(stops.split(ANY_SEPARATOR), 0.4) ||
      mostlySites(stops.split(" "), 0.6) ||
      this.isRoundTrip(stops.split(/[^\p{L}\d]+/u))
    );
  }

  /** Says what is wrong with a line that looks like a route. */
  private refuse(line: string): never {
    const { instance } = this;
    const plant = labeller(instance)(instance.plant);
    const example = `as in ${plant}-${labeller(instance)(instance.farms[0])}-${plant}`;
    const [whole] = this.stops.readings(line, SEPARATOR);
    const stops = line.replace(FIGURES, "");
    const words = whole?.sites.map(({ id }) => id) ?? stops.split(ANY_SEPARATOR.test(stops) ? ANY_SEPARATOR : " ");
    const point = instance.points.find((each) =>
      words.slice(1, -1).some((word) => this.stops.named(word).includes(each)),
    );
    if (point) {
      throw new InputError(
        `${quote(point.id)} is a collection point. List the farms that haul to it in its place, and add a line such as ` +
          `${quote(`Truck 1 picks up at ${point.id}: ${instance.farms[0].id}`)}.`,
      );
    }
    for (const word of words.slice(1, -1)) if (!this.stops.named(word).some(this.isFarm)) findFarm(instance, word);
    if (whole)
      throw new InputError(`a route must end at ${instance.plants.length > 1 ? "a" : "the"} plant, ${example}.`);
    const strange = words.find((word) => this.stops.named(word).length === 0) ?? line;
    throw new InputError(
      `this looks like a route, but ${quote(strange)} is no site. Write it from its start to the plant, ${example}.`,
    );
  }
}

/** If the text shows several plans, as the report's program does with `true`, the last one counts. */
export function readRoutes(
  instance: Instance,
  text: string,
  file: string,
  onNote: (note: string) => void,
): StatedPlan | undefined {
  let place = file;
  const reader = new RouteReader(instance, (note) => onNote(`${place}: ${note}`));
  let routes: Route[] | undefined;
  let showsFillings = false;
  let claims: Claim[] = [];
  let [plans, heading] = [0, { place, drives: false }];
  for (const { number, text: raw } of linesOf(stripVTControlCharacters(text))) {
    place = onLine(file, number);
    const line = squeeze(raw);
    if (DETAIL.test(line) || PICKUPS.test(line)) {
      showsFillings ||= FILLING.test(line);
      const [, truck, pickups] = PICKUPS.exec(line) ?? [];
      if (!truck) continue;
      const at = routes?.findIndex((route) => route.truck.number === Number(truck)) ?? -1;
      if (at < 0)
        throw new InputError(`${place}: truck ${truck} has no route above this line. Add one, or delete the line.`);
      routes![at] = placed(
        () => place,
        () => reader.withPickups(routes![at], pickups),
      );
      continue;
    }
    const totals = totalsOf(line);
    if (totals) {
      // Totals below the routes start no new plan.
      if (routes?.length && plans === 0) claims.push(...totals);
      else {
        const drives = totals.slice(1).some(({ stated }) => /^[^-]*[1-9]/.test(stated));
        [routes, claims, plans, heading] = [[], totals, plans + 1, { place, drives }];
      }
      continue;
    }
    const route = placed(
      () => place,
      () => reader.read(line, (routes?.at(-1)?.truck.number ?? 0) + 1),
    );
    if (!route) {
      claims.push(...looseTotalsOf(line));
      continue;
    }
    if (routes?.some(({ truck }) => truck === route.truck)) {
      throw new InputError(`${place}: truck ${route.truck.number} already has a route. Give each truck one line.`);
    }
    const { tail = "", ...stops } = route;
    (routes ??= []).push(stops);
    claims.push(...routeFigures(tail, route.truck.number));
  }
  if (heading.drives && routes?.length === 0) {
    throw new InputError(
      `${heading.place}: these are a plan's totals, but no route follows. Give a line for each, such as 01-02-01.`,
    );
  }
  if (showsFillings)
    onNote(`${file}: what the compartments hold is not read. Each truck gets the filling that is worth most.`);
  if (plans > 1) onNote(`${file} shows ${plans} plans. The last is read.`);
  return routes && { plan: planOf(instance, routes), claims };
}
