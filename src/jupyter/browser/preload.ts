// JupyterLab loads this as an extension, so that Plotly is ready and warm before the first figure.
import { loadPlotly } from "./plotly";

const MS_AFTER_START = 1500;

async function warmUp(): Promise<void> {
  const plotly = await loadPlotly();
  const plot = document.createElement("div");
  const trace = { x: [0, 1], y: [0, 1], text: ["a", "b"], mode: "lines+markers+text" };
  await plotly.react(plot, [trace, trace], { title: { text: "Warm-up" } }, { typesetMath: false });
  plotly.purge(plot);
}

const page = window as { _JUPYTERLAB?: Record<string, unknown> };
(page._JUPYTERLAB ??= {}).milkrun = { init: () => void setTimeout(warmUp, MS_AFTER_START) };
