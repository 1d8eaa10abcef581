import { expect, test } from "vitest";
import { exactLabelling, heuristicLabelling } from "../../src/exact/column-generation/labelling";
import { NgSets } from "../../src/exact/column-generation/ng-sets";
import { Random } from "../../src/helpers/random";
import { finish, seeds } from "./instances";

const times = (size, make) => Array.from({ length: size }, (_, at) => make(at));

/** One-way roads, whole numbers so that there are many ties, and lists that have nothing to do with distance. */
function anyGraph(seed) {
  const random = new Random(seed, "terrain");
  const size = 2 + random.below(5);
  const bits = random.below(size);
  const ngSets = new NgSets(size, bits);
  const lists = times(size, (j) => random.shuffled(times(size, Number).toSpliced(j, 1)).slice(0, bits));
  lists.forEach((list, j) => ngSets.list(j, list));
  const costs = (barred?) => Float64Array.from(times(size, (j) => (j === barred ? Infinity : random.below(12))));
  const steps = Int32Array.from(times(size, () => 1 + random.below(3)));
  const prizes = costs().map((cost) => cost - 2);
  return { steps, room: 8, prizes, firstArcs: costs(), arcs: times(size, costs), ngSets, lists };
}

/** The load and the worth of every ng-route, by its stops. */
function allRoutes({ steps, room, prizes, firstArcs, arcs, lists }) {
  const routes = new Map([["", { stops: [], memory: [], load: 0, worth: 0 }]]);
  for (const { stops, memory, load, worth } of routes.values()) {
    for (const [j, list] of lists.entries()) {
      if (memory.includes(j) || load + steps[j] > room) continue;
      routes.set(String([...stops, j]), {
        stops: [...stops, j],
        memory: [j, ...memory.filter((i) => list.includes(i))],
        load: load + steps[j],
        worth: worth + prizes[j] - (arcs[stops.at(-1)] ?? firstArcs)[j],
      });
    }
  }
  return routes;
}

test("every ng-route found is real, and exact labelling finds the best to its farm within its load", () => {
  for (const seed of seeds(300)) {
    const graph = anyGraph(seed);
    const all = allRoutes(graph);
    const everyExit = graph.lists.map(() => [...graph.lists.keys()]);
    const exact = finish(exactLabelling(graph, seed % 4));
    for (const tree of [exact, finish(heuristicLabelling(graph, everyExit))]) {
      const found = tree.frontiers.flatMap(({ labels }) => labels.map((label) => all.get(String(tree.stopsOf(label)))));
      expect(found.map(({ load }) => load)).toEqual(tree.frontiers.flatMap(({ loads }) => loads));
      expect(found.map(({ worth }) => worth)).toEqual(tree.frontiers.flatMap(({ worths }) => worths));
    }
    const missed = [...all.values()].slice(1).filter(({ stops, load, worth }) => {
      const { loads, worths } = exact.frontiers[stops.at(-1)];
      return !(worths[loads.findLastIndex((each) => each <= load)] >= worth);
    });
    expect(missed, `seed ${seed}`).toEqual([]);
  }
});
