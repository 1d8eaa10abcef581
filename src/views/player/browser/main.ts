import { Bench } from "./bench";
import { mountClimb } from "./climb-panel";
import { mountCommentary } from "./commentary";
import { mountCurve } from "./curve";
import { mountDials } from "./dial-panel";
import { fold, html } from "./dom";
import { Hand } from "./hand";
import { listenToKeys, listKeys } from "./keyboard";
import { mountLoads } from "./loads";
import { RouteMap } from "./map";
import { Overlay } from "./overlay";
import { listenToPointer } from "./pointer";
import type { Reel } from "./reel";
import { mountScoreboard } from "./scoreboard";
import { STYLE } from "./style";
import { mountTakeaway } from "./takeaway";
import { mountTransport } from "./transport";
import { Tray } from "./tray";
import { mountWalk } from "./walk";

/** Builds a workbench inside `root`. It keeps no global state, so a page may hold any number. */
function mount(root: HTMLElement, reel: Reel): void {
  const bench = new Bench(reel);
  const hand = new Hand(bench);
  bench.onChange(() => (root.dataset.step = String(bench.line.at)));

  root.replaceChildren();
  root.classList.add("mr-bench");
  root.classList.toggle("mr-locked", bench.locked !== undefined);
  const attributes = { tabindex: "-1", role: "group", "aria-label": reel.title };
  for (const [name, value] of Object.entries(attributes)) root.setAttribute(name, value);
  html(root, "style", {}, STYLE);
  html(root, "div", { class: "mr-title" }, reel.title);
  mountScoreboard(root, bench);
  const above = html(root, "div", { class: "mr-above" });
  // Between the profit and the map, so that the three are in one view.
  mountCommentary(html(root, "div", { class: "mr-words" }), bench, hand);
  const panels = html(root, "div", { class: "mr-panels" });
  const below = html(root, "div");
  // A lone plan has no steps until the reader makes some, and no control may move when they do.
  const hasSteps = bench.recorded.length > 1;
  const togglePlay = mountTransport(hasSteps ? above : below, bench, hand);
  mountWalk(hasSteps ? above : below, bench, hand);

  const [main, side] = [html(panels, "div"), html(panels, "div")];
  const map = new RouteMap(main, bench);
  const tray = new Tray(main, bench, hand);
  const overlay = new Overlay(html(main, "div"), bench, hand, map, tray);
  const showLoads = mountLoads(side, bench.state.instance);
  hand.onChange(() => showLoads(hand.account?.after ?? bench.state));
  if (hasSteps) mountCurve(side, bench);
  if (!bench.locked) {
    mountClimb(side, bench, hand);
    mountDials(fold(side, "Quotas, prices, capacities, penalties"), bench);
  }
  if (!hasSteps) mountCurve(side, bench);

  mountTakeaway(fold(root, "Take this plan with you, as code or JSON"), bench);
  listKeys(fold(root, "Keys"), !bench.locked);
  listenToPointer(bench, hand, map, tray, overlay);
  listenToKeys(root, bench, hand, map, overlay, togglePlay);
  bench.seek(0);
}

/** Brings to life every player with this key that is still a picture. */
export function wake(key: string, reel: Reel): void {
  for (const root of document.querySelectorAll<HTMLElement>(`[data-reel="${key}"]:not([data-step])`)) mount(root, reel);
}
