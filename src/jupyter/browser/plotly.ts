export interface Plotly {
  react(element: HTMLElement, data: unknown, layout: unknown, config?: unknown): Promise<unknown>;
  purge(element: HTMLElement): void;
}

/**
 * Plotly comes from the kernel's folder on the Jupyter server, so no notebook has to carry it and nothing is asked of
 * the internet. An exported page has its own. Anywhere else, this never resolves.
 */
export function loadPlotly(): Promise<Plotly> {
  const page = window as { Plotly?: Plotly; milkrunPlotly?: Promise<Plotly> };
  if (page.Plotly) return Promise.resolve(page.Plotly);
  return (page.milkrunPlotly ??= new Promise((resolve) => {
    const settings = document.getElementById("jupyter-config-data")?.textContent;
    const base: string | undefined = settings ? JSON.parse(settings).baseUrl : document.body.dataset.baseUrl;
    if (base === undefined) return;
    const script = document.createElement("script");
    script.src = `${base}kernelspecs/milkrun/plotly.js`;
    script.onload = () => page.Plotly && resolve(page.Plotly);
    document.head.append(script);
  }));
}
