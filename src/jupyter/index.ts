export { show } from "./show";
export { solveLive } from "./solve-live";
export { runExperimentLive } from "./experiment-live";
