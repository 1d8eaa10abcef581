import type { Climb } from "../../climb";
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

const BROWSER_MODULES = ["reel", "dom", "map", "charts", "main"];

/** The compiled modules of browser/ as one script. Each comes after those that it imports. */
function browserScript(reel: string): string {
  const modules = BROWSER_MODULES.map((name) => {
    const source = String(readBytes(packagePath("dist", "views", "player", "browser", `${name}.js`)));
    return `((exports) => {${source.replace(/^\s*(\/\/.*|\/\*\*.*\*\/)?\s*/gm, "")}})(modules["./${name}"] = {});`;
  });
  const start = `modules["./main"].mount(document.currentScript.parentElement, ${reel});`;
  return `{const modules = {}, require = (name) => modules[name];\n${modules.join("\n")}\n${start}}`;
}

/** A step player: slider, play and arrow keys move the map, the curve, the loads and the sentence together. */
export function player(climb: Climb): Player {
  const reel = reelOf(climb);
  return {
    text: `[Player: ${reel.title}, ${count(climb.iterations, "step")}]`,
    still: plotRoutes(climb),
    html: (fallback = "<p>The step player needs JavaScript.</p>") =>
      `<div class="milkrun-player ${NO_MATHS}">${fallback}<script>${browserScript(scriptJson(reel))}</script></div>`,
  };
}
