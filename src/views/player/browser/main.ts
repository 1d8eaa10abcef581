import { mountCurve, mountLoads } from "./charts";
import { html } from "./dom";
import { mountMap } from "./map";
import { replay, type Reel } from "./reel";

/** Colours come from the page, so the player follows a light or a dark theme. */
const STYLE = `
.milkrun-player { max-width: 860px; box-sizing: border-box; padding: 10px 12px; border: 1px solid #8886; border-radius: 6px; font: 14px/1.4 system-ui, sans-serif; overflow-wrap: anywhere }
.milkrun-player:focus-within { border-color: #8E6BE8; outline: 1px solid #8E6BE8 }
.milkrun-player .mr-row { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; margin: 6px 0 }
.milkrun-player .mr-panels { align-items: start; gap: 14px }
.milkrun-player .mr-panels > div { flex: 2 1 240px; min-width: 0 } .milkrun-player .mr-panels > :first-child { flex: 3 1 380px }
.milkrun-player .mr-panels > div > svg { display: block; width: 100%; height: auto; margin: 0 0 8px; overflow: visible }
.milkrun-player .mr-curve { cursor: pointer }
.milkrun-player button, .milkrun-player select { font: inherit; color: inherit; background: #8882; border: 1px solid #8888; border-radius: 4px; min-height: 32px; padding: 0 10px; max-width: 100%; cursor: pointer }
.milkrun-player option { color: #000; background: #fff }
.milkrun-player [aria-disabled=true] { opacity: .45; cursor: default }
.milkrun-player input { flex: 1 1 160px; min-width: 0; accent-color: #8E6BE8 }
.milkrun-player .mr-sentence { min-height: 4.2em; margin: 0 }
.milkrun-player .mr-key { display: flex; flex-wrap: wrap; gap: 2px 10px; font-size: 12px } .milkrun-player .mr-key svg { vertical-align: middle; margin: 0 3px 0 0 }`;

/** Builds a player inside `root`. It keeps no global state, so a page may hold any number. */
export function mount(root: HTMLElement, reel: Reel): void {
  const { scenes, moves } = reel;
  const last = scenes.length - 1;
  const timeline = replay(reel);
  let current = 0;
  let timer: number | undefined;

  root.replaceChildren();
  // The last attribute keeps JupyterLab's own shortcuts off the arrow keys.
  const attributes = { tabindex: "0", role: "group", "aria-label": reel.title, "data-lm-suppress-shortcuts": "true" };
  for (const [name, value] of Object.entries(attributes)) root.setAttribute(name, value);
  html(root, "style", {}, STYLE);
  html(root, "strong", {}, reel.title);

  const transport = html(root, "div", { class: "mr-row" });
  const button = (parent: Element, text: string, label: string, action: () => void): HTMLButtonElement => {
    const made = html(parent, "button", { type: "button", "aria-label": label, title: label }, text);
    made.addEventListener("click", action);
    return made;
  };
  button(transport, "←", "Previous step", () => seek(current - 1));
  const playButton = button(transport, "Play", "Play or pause", () => play(timer === undefined));
  button(transport, "→", "Next step", () => seek(current + 1));
  const slider = html(transport, "input", { type: "range", min: 0, max: last, value: 0, "aria-label": "Step" });
  slider.addEventListener("input", () => seek(Number(slider.value)));
  const jumps = html(root, "div", { class: "mr-row" });
  const jumpButton = button(jumps, "Jump to next", "Jump to the next move of this kind", () =>
    seek(nextOfKind() ?? current),
  );
  const kind = html(jumps, "select", { "aria-label": "Kind of move" });
  ["change", ...moves].forEach((name, index) => html(kind, "option", { value: index - 1 }, name));
  kind.addEventListener("change", () => draw(current));
  const status = html(jumps, "span", { class: "mr-status" });
  const sentence = html(root, "div", { class: "mr-sentence", "aria-live": "polite" });
  const panels = html(root, "div", { class: "mr-row mr-panels" });
  const drawMap = mountMap(html(panels, "div"), reel);
  const side = html(panels, "div");
  const drawCursor = mountCurve(side, reel, seek);
  const drawLoads = mountLoads(side, reel, timeline);

  function nextOfKind(): number | undefined {
    const wanted = Number(kind.value);
    const found = scenes.findIndex(
      ([move, , , , edits], step) => step > current && edits.length > 0 && (wanted < 0 || move === wanted),
    );
    return found < 0 ? undefined : found;
  }

  function draw(step: number): void {
    current = Math.max(0, Math.min(last, step));
    const [, score, feasible, words] = scenes[current];
    root.dataset.step = slider.value = String(current);
    const spelt = score.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
    status.textContent = `Step ${current} of ${last} · score ${spelt} · ${feasible ? "feasible" : "infeasible"}`;
    sentence.textContent = words;
    jumpButton.setAttribute("aria-disabled", String(nextOfKind() === undefined));
    drawMap(timeline[current], timeline[Math.max(0, current - 1)]);
    drawCursor(current);
    drawLoads(timeline[current]);
  }

  function seek(step: number): void {
    play(false);
    draw(step);
  }

  function play(on: boolean): void {
    window.clearInterval(timer);
    playButton.textContent = on ? "Pause" : "Play";
    if (on && current === last) draw(0);
    // A short climb is slow enough to read; a long one takes about a minute.
    const pause = Math.max(30, Math.min(900, 60_000 / last));
    const advance = (): void => (current + 1 >= last || !root.isConnected ? seek(current + 1) : draw(current + 1));
    timer = on ? window.setInterval(advance, pause) : undefined;
  }

  root.addEventListener("keydown", (event) => {
    if (event.target === kind || event.altKey || event.ctrlKey || event.metaKey) return;
    const target = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: last }[event.key];
    if (target !== undefined) seek(target);
    else if (event.key === " " && !(event.target instanceof HTMLButtonElement)) play(timer === undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  draw(0);
}
