import type { Farm } from "../../../model/instance";
import type { Bench } from "./bench";
import { html } from "./dom";
import type { Hand } from "./hand";
import type { RouteMap } from "./map";
import type { Overlay } from "./overlay";
import { isOffMap, type Place } from "./places";

const EDITING_KEYS = [
  ["Enter", "Pick it up; drop it"],
  ["Arrows, while it is held", "Go through its places, best first. Type a farm's name for the places at that farm"],
  ["Delete", "Hold it over the place that leaves it out"],
  ["Esc", "Put it back"],
  ["Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"],
];
const KEYS = [
  ["↑ ↓, or type a name", "Choose a farm"],
  ...EDITING_KEYS,
  ["← →, Home, End, Space", "Step, jump, play"],
  ["+ −, or Ctrl and the wheel", "Zoom. Drag the map to move it"],
];

/** JupyterLab fires none of its own shortcuts inside an element that has this. */
const NO_SHORTCUTS = "data-lm-suppress-shortcuts";
/** Letters that come within so many milliseconds spell one name. */
const TYPING = 900;

type Actions = Record<string, (() => void) | undefined>;

export function listKeys(parent: Element, editable: boolean): void {
  const list = html(parent, "div", { class: "mr-keys" });
  for (const cell of KEYS.filter((row) => editable || !EDITING_KEYS.includes(row)).flat()) html(list, "span", {}, cell);
}

/** Without case and accents, which a keyboard may lack. */
function bare(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

function next<Item>(items: readonly Item[], current: Item | undefined, by: number): Item | undefined {
  const at = items.indexOf(current!);
  return items.at(at < 0 ? Math.min(0, by) : (at + by) % items.length);
}

export function listenToKeys(
  root: HTMLElement,
  bench: Bench,
  hand: Hand,
  map: RouteMap,
  overlay: Overlay,
  togglePlay: () => void,
): void {
  let [typed, typedAt] = ["", -Infinity];
  /** The farm whose name was typed while another was held. The arrows then keep to the places at it. */
  let sought: Farm | undefined;

  function choose(farm?: Farm): void {
    map.stage.focus({ preventScroll: true });
    hand.point(farm);
    if (farm) map.reveal(map.view.at(farm));
  }

  function hover(place?: Place): void {
    hand.hover(place);
    if (place) map.reveal(overlay.pointOf(place));
    overlay.follow();
  }

  function browse(by: number): void {
    const { state } = bench;
    if (!hand.places)
      return choose(next([...state.tours.flatMap(({ farms }) => farms), ...state.uncollected()], hand.farm, by));
    const near = hand.places.filter(({ leg, onto }) => sought && (onto === sought || leg?.includes(sought)));
    hover(next(near.includes(hand.place!) ? near : hand.places, hand.place, by));
  }

  function type(letter: string, now: number): void {
    typed = (now - typedAt < TYPING ? typed : "") + bare(letter);
    typedAt = now;
    const matches = bench.state.instance.farms.filter(({ id }) => bare(id).startsWith(typed));
    const farm = matches.find(({ id }) => bare(id) === typed) ?? matches[0];
    // A slip must not spoil the next name.
    if (!farm) typed = "";
    else if (!hand.places) choose(farm);
    else {
      sought = farm;
      hover(hand.places.find(({ onto }) => onto === farm) ?? hand.places.find(({ leg }) => leg?.includes(farm)));
    }
  }

  function pick(): void {
    [sought, typedAt] = [undefined, -Infinity];
    if (!hand.farm) browse(1);
    else if (!hand.places) hand.pick(hand.farm);
  }

  function offMap(): void {
    if (hand.farm) pick();
    hover(hand.places?.find(isOffMap));
  }

  function drop(): void {
    typedAt = -Infinity;
    hand.drop();
  }

  function zoom(factor: number): void {
    map.magnify(factor, hand.farm && map.view.at(hand.farm));
  }

  const always: Actions = {
    ArrowDown: () => browse(1),
    ArrowUp: () => browse(-1),
    Delete: offMap,
    Backspace: offMap,
    "+": () => zoom(2),
    "-": () => zoom(0.5),
  };
  const holding: Actions = {
    ...always,
    ArrowRight: always.ArrowDown,
    ArrowLeft: always.ArrowUp,
    Home: () => hover(hand.places![0]),
    End: () => hover(hand.places!.at(-1)),
    Enter: drop,
    " ": drop,
    Escape: () => hand.point(hand.farm),
  };
  const idle: Actions = {
    ...always,
    ArrowRight: () => bench.seek(bench.line.at + 1),
    ArrowLeft: () => bench.seek(bench.line.at - 1),
    Home: () => bench.seek(0),
    End: () => bench.seek(Infinity),
    Enter: pick,
    " ": togglePlay,
    Escape: () => hand.point(),
  };

  function actionFor({ key, target, ctrlKey, metaKey, altKey, shiftKey, timeStamp }: KeyboardEvent): Actions[string] {
    const within = (selector: string): boolean => (target as Element).matches(selector);
    if (altKey || within("textarea, [type=number]")) return undefined;
    if (ctrlKey || metaKey) {
      const [undo, redo] = [() => bench.undo(), () => bench.redo()];
      return ({ z: shiftKey ? redo : undo, y: redo } as Actions)[key.toLowerCase()];
    }
    if (within("select, .mr-dials input") || (within("button, summary") && ["Enter", " "].includes(key)))
      return undefined;
    // Even after a slip, a space in a name is no command.
    const midName = timeStamp - typedAt < TYPING;
    const action = (hand.places ? holding : idle)[key];
    return key.length === 1 && (midName || !action) ? () => type(key, timeStamp) : action;
  }

  root.setAttribute(NO_SHORTCUTS, "true");
  root.addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s") {
      // Saving the notebook is the one shortcut let through: the browser would offer to save the whole page instead.
      root.removeAttribute(NO_SHORTCUTS);
      setTimeout(() => root.setAttribute(NO_SHORTCUTS, "true"));
      return;
    }
    // JupyterLab would swallow even the Enter that ends a typed number.
    event.stopPropagation();
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
