// Everything exported here is promised for good. The index of each folder lists its share by name,
// and each function is exported once more below, behind a guard that knows the kinds of its arguments.
import * as climb from "./climb";
import * as exact from "./exact";
import * as explain from "./explain";
import * as formats from "./formats";
import { guarded, guardedAsync } from "./guard/guard";
import { keys, options, required } from "./guard/keys";
import {
  ANY,
  DESIGN,
  EXPERIMENT,
  FIGURE,
  FINISHED_EXPERIMENT,
  FOLDERS,
  INSTANCE,
  INSTANCE_DATA,
  INSTANCE_OF,
  INSTANCE_TO_DIAGNOSE,
  MILP,
  MILP_SOLUTION,
  OBJECT,
  PATH,
  PLAN,
  PLAN_OR_VALUES,
  RESULT,
  RESULTS,
  RESULTS_OR_EXPERIMENT,
  ROUTES,
  SWEEP,
  TABLE,
  warningOfPromises,
  WITH_ROUTES,
} from "./guard/kinds";
import * as jupyter from "./jupyter";
import * as model from "./model";
import * as solving from "./solve";
import * as study from "./study";
import * as tools from "./toolkit";
import * as views from "./views";

export * from "./model";
export * from "./formats";
export * from "./climb";
export * from "./explain";
export * from "./toolkit";
export * from "./exact";
export * from "./solve";
export * from "./study";
export * from "./views";
export * from "./jupyter";

const CHOICES = "start moves penalties accept improvement";
const CLIMB = options("seed iterations from", CHOICES);
const TRIALS = options("seeds iterations from", CHOICES);
const STANDPOINT = options("step moves penalties accept");
const PROOF = options("time incumbent seed signal onProgress");
const NOTES = options("onNote");
const LATEX = options("caption label long decimals");

export const createInstance = guarded(model.createInstance, INSTANCE_DATA, ANY);
export const instanceData = guarded(model.instanceData, INSTANCE_OF);
export const diagnose = guarded(model.diagnose, INSTANCE_TO_DIAGNOSE);
export const evaluate = guarded(model.evaluate, PLAN);
export const generateInstance = guarded(
  model.generateInstance,
  required("farms seed grades trucks layout name", "compartments grading plants points maxTime fixedCost"),
);
export const withRules = guarded(model.withRules, INSTANCE, ANY);
export const extendInstance = guarded(model.extendInstance, INSTANCE, ANY);
export const createPlan = guarded(model.createPlan, INSTANCE_OF, ROUTES);
export const routeData = guarded(model.routeData, WITH_ROUTES);

export const instanceFromTables = guarded(formats.instanceFromTables, ANY, ANY);
export const loadInstance = guarded(formats.loadInstance, ANY, ANY);
export const loadPlan = guarded(formats.loadPlan, INSTANCE_OF, PATH, NOTES);
export const savePlan = guarded(formats.savePlan, PLAN, PATH, NOTES);
export const reportText = guarded(formats.reportText, PLAN, options("colour"));
export const saveInstance = guarded(formats.saveInstance, INSTANCE, PATH, NOTES);

export const Climber = guarded(climb.Climber, INSTANCE, CLIMB);
export type Climber = climb.Climber;
export const hillClimb = guarded(climb.hillClimb, INSTANCE, CLIMB);
export const checkMove = guarded(explain.checkMove, ANY, INSTANCE_OF, options("seeds"));

export const best = guarded(tools.best, ANY, ANY);
export const toolkit = guarded(tools.toolkit, INSTANCE, options("seed from", CHOICES));

export const buildMilp = guarded(exact.buildMilp, INSTANCE_OF, options("subtours"));
export const cutSubtours = guardedAsync(solving.cutSubtours, INSTANCE_OF, options("time signal"));
export const solveMilp = guardedAsync(solving.solveMilp, MILP, options("time signal"));
export const milpText = guarded(exact.milpText, MILP, ANY);
export const checkMilp = guarded(exact.checkMilp, MILP, PLAN_OR_VALUES);
export const milpValues = guarded(exact.milpValues, MILP, PLAN);
export const prove = guardedAsync(solving.prove, INSTANCE, PROOF);
export const upperBound = guardedAsync(solving.upperBound, INSTANCE, PROOF);

export const solve = guardedAsync(solving.solve, INSTANCE, ANY);

export const sweep = guardedAsync(
  study.sweep,
  INSTANCE,
  required("vary values grade truck plant point parameter of"),
  ANY,
);
export const referenceOf = guarded(study.referenceOf, INSTANCE_OF);
export const bestPlan = guarded(study.bestPlan, FINISHED_EXPERIMENT, INSTANCE_OF);
export const selectRuns = guarded(study.selectRuns, EXPERIMENT, OBJECT);
export const withOptima = guarded(study.withOptima, EXPERIMENT, RESULTS_OR_EXPERIMENT);
export const runExperiment = guardedAsync(study.runExperiment, DESIGN);
export const loadExperiment = guarded(study.loadExperiment, FOLDERS);
export const mergeExperiments = guarded(study.mergeExperiments, FOLDERS, PATH);

export const plotCells = guarded(views.plotCells, PLAN, options("trucks"));
export const plotFlow = guarded(views.plotFlow, PLAN);
export const plotLoads = guarded(views.plotLoads, PLAN);
export const plotTimes = guarded(views.plotTimes, PLAN);
export const plotRoutes = guarded(views.plotRoutes, PLAN);
export const plantTable = guarded(views.plantTable, PLAN);
export const pointTable = guarded(views.pointTable, PLAN);
export const routeTable = guarded(views.routeTable, PLAN);
export const stopTable = guarded(views.stopTable, PLAN);
export const player = guarded(views.player, PLAN);
export const plotInstance = guarded(views.plotInstance, INSTANCE_OF);
export const farmTable = guarded(views.farmTable, INSTANCE_OF);
export const gradeTable = guarded(views.gradeTable, INSTANCE_OF);
export const truckTable = guarded(views.truckTable, INSTANCE_OF);
export const plotObjective = guarded(views.plotObjective, RESULTS, options("by values"));
export const traceTable = guarded(views.traceTable, RESULT);
export const savePlayer = guarded(views.savePlayer, PLAN, PATH);
export const sourceOf = guarded(views.sourceOf, ANY);

export const comparePlans = guarded(views.comparePlans, PLAN, PLAN);
export const valleyBetween = guarded(views.valleyBetween, PLAN, PLAN);
export const neighbourhood = guarded(views.neighbourhood, PLAN, STANDPOINT);
export const whyStopped = guarded(views.whyStopped, PLAN);
export const whyNot = guarded(views.whyNot, PLAN, keys("farm truck after before from swap reverse remove"), STANDPOINT);
export const whyThisMove = guarded(views.whyThisMove, RESULT, ANY);
export const moveStatistics = guarded(views.moveStatistics, RESULTS);
export const ablation = guarded(views.ablation, INSTANCE, TRIALS);
export const landscape = guarded(views.landscape, INSTANCE, options("seeds iterations best", CHOICES));
export const firstOrBest = guarded(views.firstOrBest, INSTANCE, TRIALS);

export const plotSweep = guarded(views.plotSweep, SWEEP);
export const sweepTable = guarded(views.sweepTable, SWEEP);
export const plotProof = guarded(views.plotProof, RESULT);
export const plotSubtours = guarded(views.plotSubtours, MILP_SOLUTION);
export const plotValues = guarded(views.plotValues, MILP, PLAN_OR_VALUES, options("against"));
export const milpTable = guarded(views.milpTable, MILP);
export const variableTable = guarded(views.variableTable, MILP, PLAN_OR_VALUES);
export const constraintTable = guarded(views.constraintTable, MILP, PLAN_OR_VALUES, options("constraint broken"));

export const benchmarkTable = guarded(views.benchmarkTable);
export const reportTable = guarded(views.reportTable, FINISHED_EXPERIMENT);
export const blendingTable = guarded(views.blendingTable, FINISHED_EXPERIMENT);
export const plotBlending = guarded(views.plotBlending, FINISHED_EXPERIMENT);
export const intervalTable = guarded(views.intervalTable, FINISHED_EXPERIMENT);
export const methodTable = guarded(views.methodTable, FINISHED_EXPERIMENT);
export const referenceTable = guarded(views.referenceTable, FINISHED_EXPERIMENT);
export const runTable = guarded(views.runTable, FINISHED_EXPERIMENT);
export const setupTable = guarded(views.setupTable, EXPERIMENT);
export const summaryTable = guarded(views.summaryTable, FINISHED_EXPERIMENT);
export const plotConvergence = guarded(views.plotConvergence, FINISHED_EXPERIMENT, options("axis"));
export const plotTimeToTarget = guarded(views.plotTimeToTarget, FINISHED_EXPERIMENT, options("gap axis"));
export const plotGaps = guarded(views.plotGaps, FINISHED_EXPERIMENT, options("log"));
export const plotGrid = guarded(views.plotGrid, FINISHED_EXPERIMENT, options("x y value method"));
export const friedmanTable = guarded(views.friedmanTable, FINISHED_EXPERIMENT, options("by"));
export const wilcoxonTable = guarded(views.wilcoxonTable, FINISHED_EXPERIMENT, options("by"));

export const saveFigure = guarded(views.saveFigure, FIGURE, PATH, options("width height dpi title"));
export const toLatex = guarded(views.toLatex, TABLE, LATEX);
export const saveTable = guarded(views.saveTable, TABLE, PATH, LATEX);
export const toCsv = guarded(views.toCsv, TABLE);
export const toMarkdown = guarded(views.toMarkdown, TABLE, options("caption decimals"));

export const caption = guarded(jupyter.caption, ANY, ANY, ANY);
export const solveLive = guardedAsync(jupyter.solveLive, INSTANCE, ANY);
export const runExperimentLive = guardedAsync(jupyter.runExperimentLive, DESIGN);
export const show = warningOfPromises(jupyter.show);
