import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { loadInstance, loadPlan, saveInstance, savePlan } from "../../src/formats";
import { Random } from "../../src/helpers/random";
import { createInstance, evaluate, InputError, instanceData, routeData } from "../../src/model";
import { distanceTable } from "../../src/model/distances/table";
import { scratch } from "../support/cli";
import { randomPlan, tinyInstance } from "../support/tiny";
import { dataIn, fixture, fixtureText, folderWith, HERD, notesOf, quiet, roundsOf } from "./support";

const NAMES = [
  "Río Sur",
  "Alto-Bajo",
  "a, b",
  "c; d",
  '"quoted"',
  "=2+2",
  "007",
  "1.500",
  "Plant 9",
  "#4",
  "牧場",
  "x<y&z",
];

/** A tiny instance, often with awkward names, volumes that look like thousands, or a place on the globe. */
function awkwardInstance(seed) {
  const random = new Random(seed, "awkward");
  const data = instanceData(tinyInstance(seed));
  const sites = [data.plant, ...data.farms, ...(data.yards ?? [])];
  if (random.next() < 0.5) {
    const order = random.shuffled(NAMES);
    const names = new Map(sites.map(({ id }, index) => [id, order[index]]));
    for (const truck of data.trucks) Object.assign(truck, { name: random.pick(NAMES), start: names.get(truck.start) });
    for (const site of sites) site.id = names.get(site.id);
  }
  if (random.next() < 0.3)
    for (const site of sites) Object.assign(site, { latitude: site.x, longitude: -site.y, x: undefined, y: undefined });
  if (random.next() < 0.3) for (const farm of data.farms) farm.litres += 0.125;
  return createInstance(data);
}

test.each([
  ["out.json", 150],
  ["out", 150],
  ["out.xlsx", 40],
])("what is written to %s reads back the same", (name, seeds) => {
  for (let seed = 1; seed <= roundsOf(seeds); seed++) {
    const [instance, path] = [awkwardInstance(seed), join(scratch(), name)];
    expect(notesOf((options) => saveInstance(instance, path, options))).toBe("");
    expect(instanceData(loadInstance(path))).toEqual(instanceData(instance));
  }
});

test.each(["out.txt", "out.dat", "out.vrp"])(
  "%s keeps the litres and distances, and says when it loses anything",
  (name) => {
    const path = join(scratch(), name);
    let whole = 0;
    for (let seed = 1; seed <= roundsOf(150); seed++) {
      const instance = seed % 2 ? awkwardInstance(seed) : tinyInstance(seed, { features: false });
      const notes = notesOf((options) => saveInstance(instance, path, options));
      const read = loadInstance(path, { ...quiet, rules: instance.rules });
      expect(read.farms.map(({ litres }) => litres)).toEqual(instance.farms.map(({ litres }) => litres));
      expect(distanceTable(read)[read.sites.length]).toBe(distanceTable(instance)[instance.sites.length]);
      const same =
        JSON.stringify({ ...instanceData(read), name: 0 }) === JSON.stringify({ ...instanceData(instance), name: 0 });
      expect(same, `seed ${seed}: ${notes}`).toBe(!/- (?!the rules)/.test(notes));
      whole += Number(same);
    }
    if (name !== "out.vrp") expect(whole).toBeGreaterThan(roundsOf(20));
  },
);

test.each(["plan.json", "plan.txt", "plan.csv", "plan.xlsx"])("a plan written to %s reads back the same", (name) => {
  const path = join(scratch(), name);
  for (let seed = 1; seed <= roundsOf(name.endsWith("xlsx") ? 30 : 200); seed++) {
    const plan = randomPlan(awkwardInstance(seed), new Random(seed));
    savePlan(plan, path, quiet);
    expect(routeData(loadPlan(plan.instance, path, quiet)), `seed ${seed}`).toEqual(routeData(plan));
  }
});

/** Ids made of each other's parts, of figures and of the words that a plan is written in. */
const CONFUSING = [
  ...["a", "b", "A", "a-b", "b-a", "a-b-a", "a b", "a  b", " a", "a - b", "a,b", "a-", "-b", "-", "a\nb", "a: b"],
  ...[
    "1",
    "01",
    "001",
    "2",
    "1-2",
    "1.0",
    "0",
    "a 1.00 5 A",
    "b-a  0.00  0 -",
    "Route 1:",
    "truck",
    "Total",
    "NA",
    "#",
  ],
];

test.each(["plan.txt", "plan.csv"])("%s reads back the same for any ids, or is refused as ambiguous", (name) => {
  const [path, rounds] = [join(scratch(), name), roundsOf(400)];
  let refused = 0;
  for (let seed = 1; seed <= rounds; seed++) {
    const random = new Random(seed, "confusing");
    const data = instanceData(tinyInstance(seed));
    const [sites, order] = [[data.plant, ...data.farms, ...(data.yards ?? [])], random.shuffled(CONFUSING)];
    const names = new Map(sites.map(({ id }, index) => [id, order[index]]));
    for (const truck of data.trucks) truck.start = names.get(truck.start);
    for (const site of sites) site.id = names.get(site.id);
    const plan = randomPlan(createInstance(data), random);
    savePlan(plan, path, quiet);
    let read;
    try {
      read = loadPlan(plan.instance, path, quiet);
    } catch (error) {
      expect(error.message, `seed ${seed}: ${readFileSync(path)}`).toContain("ambiguous");
      refused++;
      continue;
    }
    expect(routeData(read), `seed ${seed}: ${readFileSync(path)}`).toEqual(routeData(plan));
  }
  expect(refused).toBeLessThan(rounds / 10);
});

const JUNK = [
  "",
  "-1",
  "0",
  "1e999",
  "1000000000",
  "1.500",
  "NaN",
  "null",
  "[]",
  "{}",
  "true",
  "A",
  "-",
  ".",
  ";",
  ",",
  ":",
  ":=",
  "[",
  "]",
  '"',
  "\n",
  "\0",
  "é",
  "param",
  "plant",
  "__proto__",
  "constructor",
];

function mutated(text, random) {
  const pieces = text.split(random.pick([/(?<=\n)/, /("[^"\n]*"|[\w.]+)/, /("[^"\n]*"|[\w.]+)/, ""]));
  for (let changes = 1 + random.below(3); changes > 0; changes--) {
    const at = random.below(pieces.length);
    const kind = random.below(10);
    if (kind === 0) pieces.length = at + 1;
    else pieces[at] = kind < 6 ? random.pick(JUNK) : kind < 8 ? random.pick(pieces) : pieces[at] + pieces[at];
  }
  return pieces.join("");
}

/** Runs `attempt` on many seeds. Each must give a sound value or an InputError. */
function fuzz(rounds, attempt) {
  let refused = 0;
  for (let seed = 1; seed <= roundsOf(rounds); seed++) {
    try {
      attempt(new Random(seed, "fuzz"));
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`Seed ${seed} crashed.`, { cause: error });
      expect(error.message, `seed ${seed}`).not.toMatch(/undefined|\[object/);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
}

function expectSound(instance) {
  expect(evaluate(randomPlan(instance, new Random(1))).profit).toSatisfy(Number.isFinite);
}

test.each([
  "herd.txt",
  "roads.txt",
  "herd.dat",
  "selection.mcsb",
  "herd.vrp",
  "herd-v1.json",
  "farms.csv",
  "region-v2.json",
  "gradual.mcgb",
  "fleet.vrp",
])("a mutated %s gives an instance or our own error", (name) => {
  const [text, path] = [fixtureText(name), join(scratch(), name)];
  const options = name === "farms.csv" ? { ...quiet, trucks: [9000], grades: HERD.grades } : quiet;
  fuzz(300, (random) => {
    writeFileSync(path, mutated(text, random));
    expectSound(loadInstance(path, options));
  });
});

test("a mutated folder of CSV files gives an instance or our own error", () => {
  const files = Object.fromEntries(
    ["farms", "trucks", "grades", "settings"].map((name) => [`${name}.csv`, fixtureText(`herd-v1/${name}.csv`)]),
  );
  const ids = ["1", "2", "3", "4", "5", "yard"];
  files["distances.csv"] = [["", ...ids], ...ids.map((id) => [id, ...ids.keys()])].join("\n");
  const folder = folderWith(files);
  expect(dataIn(folder).distances).toHaveLength(6);
  fuzz(300, (random) => {
    const victim = random.pick(Object.keys(files));
    for (const [name, text] of Object.entries(files))
      writeFileSync(join(folder, name), name === victim ? mutated(text, random) : text);
    expectSound(loadInstance(folder, quiet));
  });
});

test("a mutated folder of version 2 gives an instance or our own error", () => {
  const names = ["farms", "trucks", "grades", "settings"].map((name) => `${name}.csv`);
  const folder = folderWith({});
  fuzz(300, (random) => {
    const victim = random.pick(names);
    for (const name of names) {
      const text = fixtureText(`region-v2/${name}`);
      writeFileSync(join(folder, name), name === victim ? mutated(text, random) : text);
    }
    expectSound(loadInstance(folder, quiet));
  });
});

test.each(["plan.json", "plan.csv", "plan.txt"])("a mutated %s of a region gives a plan or our own error", (name) => {
  const [region, path] = [loadInstance(fixture("region-v2.json")), join(scratch(), name)];
  savePlan(loadPlan(region, fixture("plan-v2.json")), path, quiet);
  const text = readFileSync(path, "utf8");
  fuzz(300, (random) => {
    writeFileSync(path, mutated(text, random));
    expect(evaluate(loadPlan(region, path, quiet)).profit).toSatisfy(Number.isFinite);
  });
});

test("a mutated workbook gives an instance or our own error", () => {
  const [bytes, path] = [readFileSync(fixture("herd-v1.xlsx")), join(scratch(), "herd.xlsx")];
  const parts = unzipSync(bytes);
  fuzz(120, (random) => {
    const victim = random.pick(Object.keys(parts));
    const inside = () => zipSync({ ...parts, [victim]: strToU8(mutated(strFromU8(parts[victim]), random)) });
    writeFileSync(
      path,
      random.next() < 0.7 ? inside() : Uint8Array.from(bytes).with(random.below(bytes.length), random.below(256)),
    );
    expectSound(loadInstance(path, quiet));
  });
});

test.each(["plan-v1.json", "plan.txt"])("a mutated %s gives a plan or our own error", (name) => {
  const [instance, text, path] = [loadInstance(fixture("herd.txt")), fixtureText(name), join(scratch(), name)];
  fuzz(300, (random) => {
    writeFileSync(path, mutated(text, random));
    expect(evaluate(loadPlan(instance, path, quiet)).profit).toSatisfy(Number.isFinite);
  });
});
