export { benchmarkTable, reportTable } from "./benchmarks";
export { blendingTable, plotBlending } from "./blending";
export { plotConvergence, plotTimeToTarget, type CurveOptions, type TargetOptions } from "./curves";
export { plotGaps, type GapOptions } from "./gaps";
export { plotGrid, type GridOptions } from "./grid";
export {
  friedmanTable,
  intervalTable,
  methodTable,
  referenceTable,
  runTable,
  setupTable,
  summaryTable,
  wilcoxonTable,
} from "./tables";
