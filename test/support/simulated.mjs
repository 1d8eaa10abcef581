// Experiments drawn from known distributions, for the tests and the benchmark of the statistics.
import seedrandom from "seedrandom";

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const next = seedrandom.alea("simulation");
const normal = () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
const exponential = () => -Math.log(1 - next());

/** Each draws the gap of a run, or NaN for a failure. The feasible gaps have a mean of 1. */
export const GAPS = {
  bell: () => 1 + normal() / 5,
  skewed: exponential,
  "half at the optimum": () => (next() < 0.5 ? 0 : 2 * exponential()),
  "three values": () => [0, 0, 0, 1, 4][Math.floor(5 * next())],
  "30% fail": () => (next() < 0.3 ? NaN : exponential()),
};

/** Equal methods. Where there are several instances, each scales its gaps by a factor with a mean of 1. */
export function simulated(draw, [instanceCount, seedCount, methodCount]) {
  const [seeds, methods] = [upTo(seedCount), upTo(methodCount).map(String)];
  const rules = { blending: "full", collect: "all", distances: "exact" };
  const reference = { profit: 100, kind: "optimum" };
  const instances = upTo(instanceCount).map((name) => ({ name, rules, reference }));
  const runs = instances.flatMap(({ name: instance }) => {
    const scale = instanceCount > 1 ? 2 * next() : 1;
    const run = (method, seed, gap) => ({
      instance,
      rules: "model",
      method,
      seed,
      feasible: gap >= 0,
      profit: 100 - gap,
    });
    return methods.flatMap((method) => seeds.map((seed) => run(method, seed, scale * draw())));
  });
  return { instances, methods, runs, manifest: { seeds } };
}
