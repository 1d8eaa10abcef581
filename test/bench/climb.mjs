// The hill climber beside the report's own C++ program, which is in brackets. `report` rules, K = 1000.
//   node test/bench/climb.mjs --peer PROGRAM [--seeds 60] [--only a36,eil] [--short-2-opt]
// PROGRAM is AngheloAlf/2020-2_IA_Milk_collection_problem_with_blending, built with -O2.
// With --short-2-opt, no reversal includes the last farm of a route, which reproduces that program's profits.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { hillClimb, loadInstance, MOVES } from "../../dist/index.js";
import { BENCHMARKS, chosen, header, median, options, path, row, TWELVE, upTo } from "./judged.mjs";

/** The two sides take turns, this many climbs at a time, so that a slow spell of the machine falls on both. */
const TURN = 20;
const WARM_UPS = 20;
const SETTLING_MS = 60;
const NEW_PROCESSES = 3;
const RED = "\x1b[31m";

const { peer, seeds, only, ...flags } = options({ peer: "", seeds: 60, only: "", "short-2-opt": false });
if (!peer) {
  console.error("Give the path of the report's program: node test/bench/climb.mjs --peer PROGRAM");
  process.exit(2);
}

const shortened = (twoOpt) => ({
  ...twoOpt,
  *neighbours(state, order) {
    for (const each of twoOpt.neighbours(state, order)) if (each.last < each.tour.farms.length - 1) yield each;
  },
});
const moves = MOVES.map((move) => (move.name === "2-opt" && flags["short-2-opt"] ? shortened(move) : move));

function output(program, ...args) {
  const { stdout, stderr, error } = spawnSync(program, args, { encoding: "utf8", cwd: path("../..") });
  if (!stdout) throw error ?? new Error(`${program} printed nothing. ${stderr}`);
  return stdout.trim();
}

function timed(work) {
  const began = performance.now();
  return [work(), performance.now() - began];
}

function ourClimb(instance, seed) {
  const [{ feasible, profit }, ms] = timed(() => hillClimb(instance, { moves, seed }));
  return { feasible, profit, ms };
}

/** It seeds itself, prints its score first, in red if the plan is infeasible, and its own clock last. */
function theirClimb(file, iterations) {
  const [text, whole] = timed(() => output(resolve(peer), file, iterations));
  const ms = Number(/([\d.]+)\[ms\]/.exec(text)[1]);
  return { feasible: !text.startsWith(RED), profit: parseFloat(stripVTControlCharacters(text)), ms, whole };
}

const node = (...args) => output(process.execPath, ...args);
const FIRST_CLIMB = `const { hillClimb, loadInstance } = require("milkrun");
  const instance = loadInstance(process.argv[1], { rules: "report" });
  const began = performance.now();
  hillClimb(instance, { seed: Number(process.argv[2]) });
  console.log(String(performance.now() - began));`;

let spareSeed = seeds;

function measure({ name, file, instance }) {
  const [ours, theirs, idle] = [[], [], []];
  while (ours.length < seeds) {
    const turn = upTo(Math.min(TURN, seeds - ours.length));
    // Starting a process write-protects this one's memory, and the next climbs would pay to undo that.
    for (const until = performance.now() + SETTLING_MS; performance.now() < until;) ourClimb(instance, ++spareSeed);
    ours.push(...turn.map((at) => ourClimb(instance, ours.length + at)));
    theirs.push(...turn.map(() => theirClimb(file, 1000)));
    idle.push(...upTo(5).map(() => theirClimb(file, 0)));
  }
  const middle = (runs, field) => median(runs.map((run) => run[field]));
  const anew = (time) => median(upTo(NEW_PROCESSES).map(time));
  return {
    name,
    runs: [ours, theirs],
    warm: [middle(ours, "ms"), middle(theirs, "ms") - middle(idle, "ms")],
    first: anew((seed) => Number(node("-e", FIRST_CLIMB, file, seed))),
    whole: [anew(() => timed(() => node("bin/milkrun.js", file, 1000))[1]), middle(theirs, "whole")],
  };
}

const cases = TWELVE.filter((name) => chosen(only, name)).map((name) => {
  const file = resolve(BENCHMARKS, "blending", `${name}.txt`);
  return { name, file, instance: loadInstance(file, { rules: "report" }) };
});
for (let round = 0; round < WARM_UPS; round++) for (const { instance } of cases) ourClimb(instance, ++spareSeed);
const measured = cases.map(measure);
const beside = ([ours, theirs], decimals) => `${ours?.toFixed(decimals)} (${theirs?.toFixed(decimals)})`;

header("Instance", "Feasible", "p10", "Median", "p90", "Best");
for (const { name, runs } of measured) {
  const profits = runs.map((side) => side.flatMap((run) => (run.feasible ? run.profit : [])).sort((a, b) => a - b));
  const quantiles = (share) => profits.map((side) => side[Math.floor(share * (side.length - 1))]);
  const feasible = profits.map((side) => side.length / seeds);
  row(name, beside(feasible, 2), ...[0.1, 0.5, 0.9, 1].map((share) => beside(quantiles(share), 0)));
}

const ratioOf = ({ warm }) => warm[0] / warm[1];
header("Median ms", "A warm climb", "Ours over theirs", "The first climb of a process", "The whole command");
for (const each of measured) {
  row(each.name, beside(each.warm, 2), ratioOf(each).toFixed(2), each.first.toFixed(0), beside(each.whole, 0));
}
const ratios = measured.map(ratioOf).sort((a, b) => a - b);
const central = (ratios[(ratios.length - 1) >> 1] + ratios[ratios.length >> 1]) / 2;
const [typical, least, most] = [central, ratios[0], ratios.at(-1)].map((ratio) => ratio.toFixed(2));
console.log(`
A warm climb takes ${typical} times as long as theirs in the median, from ${least} to ${most}.
Ours is a whole call of hillClimb on a loaded instance, with its start, its trace and its evaluation.
Theirs is their own clock, less that clock with K = 0: without start-up, reading, the first plan and printing.
The whole command is timed from outside, on both sides.`);
