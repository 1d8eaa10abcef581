import { setTimeout } from "node:timers/promises";
import { frame } from "../views/frame";
import { drawLater } from "../views/picture";
import type { Session } from "./cells/session";

const TYPICAL_CELL = `import { hillClimb, loadInstance, plotRoutes, routeTable, show } from "milkrun";
const climb = hillClimb(loadInstance("toy"), { seed: 1 });
show(routeTable(climb), plotRoutes(climb));`;

/** Long enough for Jupyter's requests to be answered between two steps. */
const MS_BETWEEN_STEPS = 50;

/** Loads what the first table and figure need, while the reader is still reading. */
export async function warmUp({ compiler, button }: Session, isWanted: () => boolean): Promise<void> {
  const steps = [
    () => compiler.compile(TYPICAL_CELL),
    () => compiler.modules.require("milkrun"),
    () => frame(["farm"], [[1]]),
    () => void drawLater({ data: [{ x: [0], y: [0] }], layout: {} }),
  ];
  for (const step of steps) {
    do await setTimeout(MS_BETWEEN_STEPS);
    while (!isWanted());
    try {
      button.shielded<unknown>(step);
    } catch {
      // A package is missing. The cell that needs it will say so.
    }
  }
}
