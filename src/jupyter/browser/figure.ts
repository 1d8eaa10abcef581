// Runs in the browser. It replaces a figure's picture with the live figure. Wherever that fails, the picture stays.
import type { Figure } from "../../views/figure";
import { darkened, isDark } from "./dark";
import { loadPlotly, type Plotly } from "./plotly";

/** Below this a legend would squeeze out the plot, so narrow screens scroll instead. */
const NARROWEST = 560;
const CONFIG = { displaylogo: false, showSendToCloud: false, typesetMath: false };

type Plot = HTMLElement & { refresh(): void };

/** The plots whose outputs will be replaced when their pictures come. Reusing them avoids a flicker. */
const page = window as { milkrunDrafts?: Map<string, WeakRef<Plot>> };

function createPlot(plotly: Plotly, figure: Figure): Plot {
  let drawn = "";
  const plot: Plot = Object.assign(document.createElement("div"), {
    refresh() {
      // An output that is cleared shrinks to nothing, and is not worth drawing again.
      if (drawn && !plot.isConnected) return;
      const widest: number = figure.layout.width;
      const width = Math.min(widest, Math.max(NARROWEST, plot.parentElement?.clientWidth || widest));
      const dark = isDark();
      if (drawn === (drawn = `${width} ${dark}`)) return;
      const { data, layout } = dark ? darkened(figure) : structuredClone(figure);
      void plotly.react(plot, data, { uirevision: 1, ...layout, width }, CONFIG);
    },
  });
  return plot;
}

function followTheme(): void {
  const refresh = (): void =>
    document.querySelectorAll<Plot>(".milkrun-live > .js-plotly-plot").forEach((plot) => plot.refresh?.());
  new MutationObserver(refresh).observe(document.body, { attributeFilter: ["class", "data-jp-theme-light"] });
}

/** Holders are found by `id`, because VS Code runs an output's script outside the output. */
export async function wake(id: string, figure: Figure): Promise<void> {
  const parent = document.currentScript?.parentElement;
  const plotly = await loadPlotly();
  if (!page.milkrunDrafts) followTheme();
  const drafts = (page.milkrunDrafts ??= new Map());
  const asleep = `[data-figure="${id}"]:not(.milkrun-live)`;
  for (const holder of parent?.matches(asleep) ? [parent] : document.querySelectorAll(asleep)) {
    const picture = holder.firstElementChild as HTMLElement;
    const isDraft = picture.tagName !== "IMG";
    const earlier = isDraft ? undefined : drafts.get(id)?.deref();
    const plot = earlier && !earlier.isConnected ? earlier : createPlot(plotly, figure);
    if (isDraft) drafts.set(id, new WeakRef(plot));
    else drafts.delete(id);
    holder.classList.add("milkrun-live");
    picture.style.display = "none";
    holder.appendChild(plot).refresh();
    new ResizeObserver(() => plot.refresh()).observe(holder);
  }
}
