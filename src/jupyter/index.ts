export { show } from "./show";
export { solveLive } from "./solve-live";
