export { plotSweep, sweepTable } from "./sweep";
