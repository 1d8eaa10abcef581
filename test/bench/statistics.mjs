// Seeded simulations: how often equal methods are called different, and how often intervals hold the true mean.
//   node test/bench/statistics.mjs [--trials 2000]
import { compareMethods, overallGap, rankMethods, samplesOf } from "../../dist/study/analysis.js";
import { GAPS, simulated } from "../support/simulated.mjs";
import { header, options, row, upTo, verdict } from "./judged.mjs";

const { trials } = options({ trials: 2000 });

const share = (happens) => (100 * upTo(trials).filter(happens).length) / trials;
const cell = (percent) => `${percent.toFixed(1)}%`;

const alarms = [];
header("Gaps", "Instances × seeds × methods", "Wilcoxon with Holm", "Friedman");
for (const [name, draw] of Object.entries(GAPS)) {
  for (const design of [
    [1, 15, 2],
    [15, 1, 2],
    [12, 5, 2],
    [3, 10, 2],
    [6, 3, 3],
    [8, 3, 4],
  ]) {
    const rates = [
      share(() => compareMethods(simulated(draw, design), {}).pairs.some(({ adjustedP }) => adjustedP < 0.05)),
      share(() => rankMethods(simulated(draw, design), {}).p < 0.05),
    ];
    row(name, design.join(" × "), ...rates.map(cell));
    alarms.push(...rates);
  }
}

const DESIGNS = [
  [1, 5],
  [1, 10],
  [1, 30],
  [3, 10],
  [6, 10],
  [12, 5],
  [37, 5],
];
const coverage = [];
header("Gaps: intervals that cover", ...DESIGNS.map((design) => design.join(" × ")));
for (const [name, draw] of Object.entries(GAPS)) {
  const covers = (design) => {
    const experiment = simulated(draw, [...design, 1]);
    const [low, high] = overallGap(samplesOf(experiment)).interval;
    // A table that gives no interval makes no false claim.
    return !(low > 1 || high < 1);
  };
  const rates = DESIGNS.map((design) => share(() => covers(design)));
  row(name, ...rates.map(cell));
  coverage.push(...rates.filter((_, at) => DESIGNS[at][0] * DESIGNS[at][1] >= 30));
}

// The largest of 60 estimates of a true 5% lies up to three standard errors above it.
const allowed = 5 + 3 * Math.sqrt((5 * 95) / trials);
const most = Math.max(...alarms);
header("Measure", "Result", "Target", "Verdict");
row("Most false alarms", cell(most), `5%, or ${cell(allowed)} with the noise of the trials`, verdict(most <= allowed));
const least = Math.min(...coverage);
row(
  "Least coverage, from 30 runs up",
  cell(least),
  `95%, or ${cell(100 - allowed)} with that noise`,
  verdict(least >= 100 - allowed),
);
