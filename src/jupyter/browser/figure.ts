import type { Figure } from "../views/figure";

interface Plotly {
  newPlot(element: HTMLElement, data: unknown, layout: unknown, config: unknown): Promise<unknown>;
  relayout(element: HTMLElement, changes: unknown): Promise<unknown>;
}

/**
 * Runs in the browser, as source text, so it may use nothing outside itself. It replaces the picture before its
 * script with the live figure. Plotly comes from the kernel's folder on the Jupyter server, so no notebook has to
 * carry it and nothing is asked of the internet. Wherever that fails, the picture stays.
 */
export function wakeFigure(figure: Figure, kernel: string): void {
  const page = window as { Plotly?: Plotly; milkrunPlotly?: Promise<Plotly> };
  const holder = document.currentScript?.parentElement;
  const settings = document.getElementById("jupyter-config-data")?.textContent;
  const base: string | undefined = settings ? JSON.parse(settings).baseUrl : document.body.dataset.baseUrl;
  if (!holder || (base === undefined && !page.Plotly)) return;
  page.milkrunPlotly ??= new Promise((resolve) => {
    if (page.Plotly) return resolve(page.Plotly);
    const script = document.createElement("script");
    script.src = `${base}kernelspecs/${kernel}/plotly.js`;
    script.onload = () => page.Plotly && resolve(page.Plotly);
    document.head.append(script);
  });
  void page.milkrunPlotly.then(async (plotly) => {
    const widest: number = figure.layout.width ?? 760;
    // Below this a legend would squeeze out the plot, so narrow screens scroll instead.
    const width = (): number => Math.max(560, Math.min(widest, holder.clientWidth || widest));
    const plot = holder.appendChild(document.createElement("div"));
    const config = { displaylogo: false, showSendToCloud: false, typesetMath: false };
    const layout = { height: 420, ...figure.layout, width: width() };
    holder.classList.add("milkrun-live");
    holder.querySelector("img")!.style.display = "none";
    await plotly.newPlot(plot, figure.data, layout, config);
    new ResizeObserver(() => {
      if (width() !== layout.width) void plotly.relayout(plot, { width: width() });
    }).observe(holder);
  });
}
