export type { Figure } from "./figure";
export type { DataFrame } from "./frame";
export { plotFlow } from "./plots/flow";
export { plotLoads } from "./plots/loads";
export { plotInstance, plotRoutes } from "./plots/map";
export { plotObjective, type ObjectiveOptions } from "./plots/objective";
export { farmTable, gradeTable, plantTable, routeTable, stopTable, traceTable, truckTable } from "./tables";
export * from "./what-if";
