export { createInstance, instanceData, type InstanceData, type SiteData } from "./create";
export { diagnose, type Obstacle } from "./diagnosis";
export { InputError } from "./errors";
export { evaluate, type EvaluatedRoute, type Evaluation, type GradeBalance, type Violation } from "./evaluate";
export { generateInstance, type GenerateOptions } from "./generate";
export { withRules, type Farm, type Grade, type Instance, type Site, type Truck } from "./instance";
export { createPlan, routeData, type Plan, type Route, type RouteData } from "./plan";
export type { Method, Result, StopReason, TracePoint } from "./result";
export { PRESETS, type Preset, type Rules, type RulesChoice } from "./rules";
