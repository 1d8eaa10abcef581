import type { Plan } from "../../model/plan";
import type { Result } from "../../model/result";
import { count } from "../../model/words";
import { readBytes } from "../../system/files";
import { packagePath } from "../../system/package";
import type { Figure } from "../figure";
import { NO_MATHS, scriptJson } from "../html";
import { plotRoutes } from "../plots/map";
import { reelOf } from "./record";

/** A climb to step through. `show` displays it; `savePlayer` writes it as a page. */
export interface Player {
  readonly text: string;
  /** What a viewer that runs no script sees in its place. */
  readonly still: Figure;
  /** The player as a piece of a page, with `fallback` for viewers that run no script. It needs nothing else. */
  html(fallback?: string): string;
}

function browserScript(reel: string): string {
  const bundle = readBytes(packagePath("dist", "player.js"));
  return `(() => {${bundle}milkrunPlayer.mount(document.currentScript.parentElement, ${reel});})()`;
}

/** A step player: slider, play and arrow keys move the map, the curve, the loads and the sentence together. */
export function player(run: Plan | Result): Player {
  const reel = reelOf(run);
  return {
    text: `[Player: ${reel.title}, ${count(reel.scenes.length - 1, "step")}]`,
    still: plotRoutes(run),
    html: (fallback = "<p>The step player needs JavaScript.</p>") =>
      `<div class="milkrun-player ${NO_MATHS}">${fallback}<script>${browserScript(scriptJson(reel))}</script></div>`,
  };
}
