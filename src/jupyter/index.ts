export { show } from "./show";
export { caption, type Captioned } from "./caption";
export { solveLive } from "./solve-live";
export { runExperimentLive, type LiveExperimentOptions } from "./experiment-live";
