// The numbers that a reader may change. A changed instance passes through `createInstance`, like any other.
import { resolvePenalties } from "../../../climb/options/penalties";
import type { Penalties } from "../../../climb/score";
import type { State } from "../../../climb/state";
import { sum } from "../../../helpers/sum";
import { amount, litres, money } from "../../../helpers/words";
import { createInstance } from "../../../model/input/create";
import { instanceData, type TruckData } from "../../../model/input/data";
import type { Truck } from "../../../model/instance";
import { withExtensions } from "../../../model/variants/extensions/definitions";
import { planSummary } from "../../summary";
import { stateOn } from "./bench";
import { frameOf, type Frame } from "./reel";

export interface Dial {
  /** "Quota of", to go before the name of a grade or a truck. */
  readonly label: string;
  readonly names: readonly string[];
  /** The end of the slider. A larger number can be typed. */
  readonly most: number;
  spell(value: number): string;
  read(state: State, which: number): number;
  turn(state: State, which: number, value: number): State;
}

function perLitre(value: number): string {
  return `${value} a litre`;
}

function edited(state: State, list: "grades" | "trucks", which: number, fields: object): State {
  const data = instanceData(state.instance);
  Object.assign(data[list][which], fields);
  const instance = withExtensions(
    createInstance(data, () => "Not changed"),
    state.instance.extensions,
  );
  return stateOn(instance, state);
}

/** Compartments keep their shares of the capacity, in whole litres but for the last. */
function resized({ compartments, capacity: was }: Truck, capacity: number): TruckData {
  if (!compartments || capacity === was) return { capacity };
  const share = (size: number): number => (was > 0 ? size / was : 1 / compartments.length);
  const sizes = compartments.slice(0, -1).map((size) => Math.floor(capacity * share(size) + 1e-9));
  return { capacity, compartments: [...sizes, capacity - sum(sizes, Number)] };
}

export function dialsFor({ instance, penalties }: State): Dial[] {
  const { grades, trucks, farms } = instance;
  const names = grades.map(({ name }) => `grade ${name}`);
  const milk = sum(farms, (farm) => farm.litres);
  const penalty = (kind: keyof Penalties, name: string): Dial => ({
    label: "Penalty for",
    names: [name],
    most: Math.max(2 * penalties[kind], 5 * grades[0].price),
    spell: perLitre,
    read: (state) => state.penalties[kind],
    turn: (state, _, value) => state.under(resolvePenalties({ [kind]: value }, state.penalties)),
  });
  /** For the trucks that have the field, if any has. */
  function ofTrucks(label: string, field: "maxTime" | "fixedCost", spell: Dial["spell"]): Dial[] {
    const some = trucks.filter((truck) => truck[field] !== undefined);
    const dial: Dial = {
      label,
      names: some.map(({ number }) => `truck ${number}`),
      most: 2 * Math.max(...some.map((truck) => truck[field]!)),
      spell,
      read: (state, which) => state.instance.trucks[some[which].number - 1][field] ?? 0,
      turn: (state, which, value) => edited(state, "trucks", some[which].number - 1, { [field]: value }),
    };
    return some.length > 0 ? [dial] : [];
  }
  return [
    {
      label: "Quota of",
      names,
      most: Math.max(milk, ...grades.map(({ quota }) => quota)),
      spell: litres,
      read: (state, rank) => state.instance.grades[rank].quota,
      turn: (state, rank, quota) => edited(state, "grades", rank, { quota }),
    },
    {
      label: "Price of",
      names,
      most: 2 * grades[0].price,
      spell: perLitre,
      read: (state, rank) => state.instance.grades[rank].price,
      turn(state, rank, value) {
        // The model refuses a price above a better grade's, so the slider stops at its neighbours.
        const [better, worse] = [rank - 1, rank + 1].map((each) => state.instance.grades[each]?.price);
        const price = Math.min(better ?? Infinity, Math.max(worse ?? -Infinity, value));
        return edited(state, "grades", rank, { price });
      },
    },
    {
      label: "Capacity of",
      names: trucks.map(({ number }) => `truck ${number}`),
      most: 2 * Math.max(...trucks.map(({ capacity }) => capacity)),
      spell: litres,
      read: (state, index) => state.instance.trucks[index].capacity,
      turn: (state, index, capacity) => edited(state, "trucks", index, resized(state.instance.trucks[index], capacity)),
    },
    ...ofTrucks("Time limit of", "maxTime", amount),
    ...ofTrucks("Fixed cost of", "fixedCost", money),
    penalty("overload", "overload"),
    penalty("shortfall", "shortfall"),
  ];
}

/** The step that turning a dial makes. */
export function turned(dial: Dial, which: number, before: State, value: number): Frame {
  const state = dial.turn(before, which, value);
  const [was, is] = [before, state].map((each) => dial.read(each, which));
  const held = is === value ? "" : " No grade may earn more than a better one.";
  const change = was === is ? `stays at ${dial.spell(is)}` : `goes from ${dial.spell(was)} to ${dial.spell(is)}`;
  const sentence = `The ${dial.label.toLowerCase()} ${dial.names[which]} ${change}.${held} ${planSummary(state.plan())}`;
  return frameOf({ state, sentence, moved: [] });
}
