import type { FullMove } from "../../climb/move";
import type { State } from "../../climb/state";
import type { RatedNeighbour, Standing } from "../../explain/survey";
import { amount, signed } from "../../helpers/words";
import { ALERT, axis, figure, INK, MUTED, plotText, type Attributes, type Figure } from "../figure";

const LOOKS: Record<Standing, { name: string; marker: Attributes }> = {
  barred: { name: "Barred", marker: { color: ALERT, symbol: "x-thin-open", size: 5, opacity: 0.55 } },
  worse: { name: "No better", marker: { color: MUTED, symbol: "circle-open", size: 6 } },
  repair: { name: "Repairs", marker: { color: "#999933", symbol: "diamond", size: 7 } },
  better: { name: "Better", marker: { color: "#332288", symbol: "circle", size: 7 } },
};

/** Marks drawn for each move and standing. More would only swell the notebook: the table has them all. */
const MOST_MARKS = 40;

function sample<Item>(items: readonly Item[]): readonly Item[] {
  if (items.length <= MOST_MARKS) return items;
  return Array.from(
    { length: MOST_MARKS },
    (_, index) => items[Math.round((index * (items.length - 1)) / (MOST_MARKS - 1))],
  );
}

/** A row for each move and a mark for each neighbour, placed by its change in score. Barred ones lie below. */
export function plotNeighbourhood(
  title: string,
  state: State,
  moves: readonly FullMove[],
  all: readonly RatedNeighbour[],
  taken?: RatedNeighbour,
): Figure {
  // Gains run from cents to whole loads, so the axis is logarithmic on both sides of zero.
  const across = (gain: number): number => Number((Math.sign(gain) * Math.log10(1 + Math.abs(gain))).toFixed(3));
  const marks = (rated: readonly RatedNeighbour[], scatter: number): Attributes => ({
    type: "scatter",
    mode: "markers",
    x: rated.map(({ gain }) => across(gain)),
    y: rated.map(
      ({ move, bar }, index) => moves.indexOf(move) + (bar ? 0.2 : -0.15) + (scatter * (((index * 7) % 11) - 5)) / 50,
    ),
    hovertext: rated.map(({ move, neighbour, gain, bar }) =>
      [move.describe(neighbour, state), `${signed(gain)}${bar ? `, barred: ${bar.rule}` : ""}`]
        .map(plotText)
        .join("<br>"),
    ),
    hoverinfo: "text",
  });
  let drawn = 0;
  const data: Attributes[] = Object.entries(LOOKS).map(([standing, { name, marker }]) => {
    const some = all.filter((each) => each.standing === standing);
    const shown = moves.flatMap((move) => sample(some.filter((each) => each.move === move)));
    drawn += shown.length;
    return { ...marks(shown, 1), name: `${name} (${amount(some.length)})`, marker };
  });
  if (taken)
    data.push({
      ...marks([taken], 0),
      name: "Taken",
      marker: { color: "#FFD700", symbol: "star", size: 17, line: { color: INK, width: 1.5 } },
    });
  const ticks = [0, ...[1, 2, 3, 4, 5, 6].flatMap((power) => [10 ** power, -(10 ** power)])];
  const layout = {
    height: 150 + 62 * moves.length,
    xaxis: axis("Change in score (logarithmic either side of 0)", {
      tickvals: ticks.map(across),
      ticktext: ticks.map(amount),
      zeroline: true,
      zerolinecolor: INK,
    }),
    yaxis: axis("Move", {
      tickvals: moves.map((_, row) => row),
      ticktext: moves.map(({ name }) => plotText(name)),
      range: [moves.length - 0.5, -0.5],
      showgrid: false,
    }),
    legend: { traceorder: "reversed" },
  };
  const sampled =
    drawn < all.length ? ` ${amount(drawn)} of ${amount(all.length)} are drawn, the extremes among them.` : "";
  return figure(title, data, layout, `Barred neighbours are placed at what they would be worth.${sampled}`);
}
