import { expect, test } from "vitest";
import { explore, glance } from "../../src/exact/labels";
import { Memories } from "../../src/exact/memories";
import { Random } from "../../src/helpers/random";
import { finish, seeds } from "./instances";

const times = (size, make) => Array.from({ length: size }, (_, at) => make(at));

/** One-way roads, whole numbers so that there are many ties, and lists that have nothing to do with distance. */
function anyTerrain(seed) {
  const random = new Random(seed, "terrain");
  const size = 2 + random.below(5);
  const bits = random.below(size);
  const memories = new Memories(size, bits);
  const lists = times(size, (j) => random.shuffled(times(size, Number).toSpliced(j, 1)).slice(0, bits));
  lists.forEach((list, j) => memories.list(j, list));
  const costs = (barred?) => Float64Array.from(times(size, (j) => (j === barred ? Infinity : random.below(12))));
  const steps = Int32Array.from(times(size, () => 1 + random.below(3)));
  const prizes = costs().map((cost) => cost - 2);
  return { steps, room: 8, prizes, firstRoads: costs(), roads: times(size, costs), memories, lists };
}

/** The load and the worth of every walk, by its stops. */
function allWalks({ steps, room, prizes, firstRoads, roads, lists }) {
  const walks = new Map([["", { stops: [], memory: [], load: 0, worth: 0 }]]);
  for (const { stops, memory, load, worth } of walks.values()) {
    for (const [j, list] of lists.entries()) {
      if (memory.includes(j) || load + steps[j] > room) continue;
      walks.set(String([...stops, j]), {
        stops: [...stops, j],
        memory: [j, ...memory.filter((i) => list.includes(i))],
        load: load + steps[j],
        worth: worth + prizes[j] - (roads[stops.at(-1)] ?? firstRoads)[j],
      });
    }
  }
  return walks;
}

test("every walk found is real, and without haste it is the best to its farm within its load", () => {
  for (const seed of seeds(300)) {
    const terrain = anyTerrain(seed);
    const all = allWalks(terrain);
    const everyExit = terrain.lists.map(() => [...terrain.lists.keys()]);
    const exact = finish(explore(terrain, seed % 4));
    for (const trails of [exact, finish(glance(terrain, everyExit))]) {
      const found = trails.records.flatMap(({ walks }) => walks.map((walk) => all.get(String(trails.stopsOf(walk)))));
      expect(found.map(({ load }) => load)).toEqual(trails.records.flatMap(({ loads }) => loads));
      expect(found.map(({ worth }) => worth)).toEqual(trails.records.flatMap(({ worths }) => worths));
    }
    const missed = [...all.values()].slice(1).filter(({ stops, load, worth }) => {
      const { loads, worths } = exact.records[stops.at(-1)];
      return !(worths[loads.findLastIndex((each) => each <= load)] >= worth);
    });
    expect(missed, `seed ${seed}`).toEqual([]);
  }
});
