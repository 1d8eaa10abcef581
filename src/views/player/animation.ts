// A run as an animated GIF, for a slide.
import { isClimb } from "../../explain/iteration";
import { amount, money } from "../../helpers/words";
import type { Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { figure, INK, plotText, type Figure } from "../figure";
import { drawn } from "../picture";
import { gifenc } from "../picture/raster";
import { at, plotRoutes } from "../plots/map";
import { positionsOf } from "../positions";
import { standingOf } from "../summary";
import { momentOfClimb, momentsOfRun, type Moment } from "./moments";

const MOST_FRAMES = 60;
const MS = { first: 1500, step: 700, last: 3000 };
const SIZE = { width: 960, height: 640 };
const CAPTION = { lines: 3, letters: 118 };
/** The index after the palette's colours stands for a pixel that is as in the frame before. */
const COLOURS = 127;
const KEEP_FRAME = 1;

/** The steps that change the plan. */
function changesOf(run: Plan | Result): Moment[] {
  const moments = isClimb(run) ? run.history.map((_, step) => momentOfClimb(run, step)) : momentsOfRun(run);
  return moments.filter(({ state }, step) => state !== moments[step - 1]?.state);
}

function wrapped(sentence: string): string {
  const lines = sentence.replace(/\s+/g, " ").match(new RegExp(`\\S.{0,${CAPTION.letters}}(?= |$)|\\S+`, "g")) ?? [];
  return lines.slice(0, CAPTION.lines).map(plotText).join("<br>") + (lines.length > CAPTION.lines ? " …" : "");
}

/** Margins and ranges are fixed, or the map would jump from frame to frame. */
function frameOf({ state, sentence, moved, iteration = 0 }: Moment, note: string): Figure {
  const { instance } = state;
  const { data, layout } = plotRoutes(state.plan());
  const fixed = (values: readonly number[]): object => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const room = 0.06 * (high - low) || 1;
    return { range: [low - room, high + room], automargin: false };
  };
  const { x, y } = positionsOf(instance);
  const marker = { symbol: "circle-open", size: 26, color: INK, line: { width: 2 } };
  const rings = { ...at(instance, moved), mode: "markers", marker, showlegend: false };
  const words = { xref: "paper", yref: "paper", x: 0, y: 0, xanchor: "left", yanchor: "top", xshift: -54, yshift: -56 };
  return figure(
    `${instance.name}, iteration ${amount(iteration)}: score ${money(state.score)}, ${standingOf(state)}`,
    [...data, rings],
    {
      ...{ ...SIZE, legend: layout.legend, margin: { l: 70, r: 290, t: 70, b: 124, autoexpand: false } },
      xaxis: { ...layout.xaxis, ...fixed(x) },
      yaxis: { ...layout.yaxis, ...fixed(y) },
      annotations: [{ ...words, text: wrapped(sentence), align: "left", showarrow: false, font: { size: 14 } }],
    },
    note,
  );
}

export function animation(run: Plan | Result): Uint8Array {
  const changes = changesOf(run);
  const frames = Math.min(MOST_FRAMES, changes.length);
  const note = frames < changes.length ? `${frames} of the run's ${amount(changes.length)} plans are shown.` : "";
  const { GIFEncoder, quantize, applyPalette } = gifenc();
  const gif = GIFEncoder();
  let before: Uint32Array | undefined;
  for (let frame = 0; frame < frames; frame++) {
    const moment = changes[Math.round((frame * (changes.length - 1)) / (frames - 1 || 1))];
    const { width, height, data } = drawn(frameOf(moment, note), "bitmap").bitmap!;
    const palette = quantize(data, COLOURS);
    const [indices, pixels] = [applyPalette(data, palette), new Uint32Array(data.buffer)];
    for (let pixel = 0; before && pixel < pixels.length; pixel++) {
      if (pixels[pixel] === before[pixel]) indices[pixel] = palette.length;
    }
    gif.writeFrame(indices, width, height, {
      ...{ palette: [...palette, [255, 255, 255]], transparent: frame > 0, transparentIndex: palette.length },
      ...{ dispose: KEEP_FRAME, delay: frame === frames - 1 ? MS.last : frame === 0 ? MS.first : MS.step },
    });
    before = pixels;
  }
  gif.finish();
  return gif.bytes();
}
