export { sweep, type Sweep, type SweepPoint, type WhatIf } from "./sweep";
