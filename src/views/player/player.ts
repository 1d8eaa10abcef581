import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { count } from "../../helpers/words";
import type { Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { readBytes } from "../../system/files";
import { packagePath } from "../../system/package";
import type { Figure } from "../figure";
import { NO_MATHS, scriptJson } from "../html";
import { plotRoutes } from "../plots/map";
import type { Reel } from "./browser/reel";
import { reelOf } from "./record";

/** A run to step through, or a plan, to change by hand. `show` displays it; `savePlayer` writes it as a page. */
export interface Player {
  readonly text: string;
  /** What a viewer that runs no script sees in its place. */
  readonly still: Figure;
  /** The player as a piece of a page, with `fallback` for viewers that run no script. It needs nothing else. */
  html(fallback?: string): string;
}

/**
 * An expression that promises the player's code. Every player carries a copy, so it is compressed. It is run as a script
 * element, since a page that allows scripts may still forbid `eval`.
 */
function loader(): string {
  const code = `(() => {${readBytes(packagePath("dist", "player.js"))}document.currentScript.player = milkrunPlayer})()`;
  const bytes = `Uint8Array.from(atob("${deflateSync(code).toString("base64")}"), (byte) => byte.charCodeAt(0))`;
  return `new Response(new Blob([${bytes}]).stream().pipeThrough(new DecompressionStream("deflate"))).text().then((text) => {
const script = Object.assign(document.createElement("script"), { text }); document.head.appendChild(script).remove();
return script.player })`;
}

/**
 * VS Code runs a script away from its output, so the script finds its element by a key. The key comes from the content,
 * which keeps a page the same from run to run; copies of one player share it, and each is woken once.
 */
export function playerHtml(record: Reel, fallback = "<p>The player needs JavaScript.</p>"): string {
  const reel = scriptJson(record);
  const key = createHash("sha256").update(reel).digest("hex").slice(0, 16);
  const script = `${loader()}.then((player) => player.wake("${key}", ${reel}))`;
  return `<div class="milkrun-player ${NO_MATHS}" data-reel="${key}">${fallback}<script>${script}</script></div>`;
}

/** A workbench: step through a run, drag the farms of any of its plans, and climb on from there. */
export function player(run: Plan | Result): Player {
  const reel = reelOf(run);
  return {
    text: `[Player: ${reel.title}, ${count(reel.scenes.length - 1, "step")}]`,
    still: plotRoutes(run),
    html: (fallback) => playerHtml(reel, fallback),
  };
}
