// What a notebook does with a DataFrame, much of which goes through TensorFlow. It prints one line, and no banner.
const assert = require("node:assert/strict");
const { farmTable, loadInstance } = require("milkrun");

async function main() {
  console.warn = (text) => assert.fail(text);
  const valley = loadInstance("valley");
  const litres = valley.farms.map((farm) => farm.litres);
  const doubled = farmTable(valley)
    .loc({ columns: ["litres"] })
    .mul(2);
  assert.deepEqual(
    doubled.values.flat(),
    litres.map((value) => 2 * value),
  );

  const { DataFrame, MinMaxScaler } = require("danfojs-node");
  const table = new DataFrame({ a: [1, 1, 4], b: [2, 4, 6] });
  const flat = (frame) => frame.values.flat();
  assert.deepEqual(
    table
      .describe()
      .loc({ rows: ["mean", "max"] })
      .values.flat(),
    [2, 4, 4, 6],
  );
  assert.deepEqual(flat(table.groupby(["a"]).sum()), [1, 6, 4, 6]);
  assert.deepEqual(flat(table.add(table).sub(1).div(2)), [0.5, 1.5, 0.5, 3.5, 3.5, 5.5]);
  assert.deepEqual(flat(table.gt(3)), [false, false, false, true, true, true]);
  assert.deepEqual(flat(new MinMaxScaler().fitTransform(table)), [0, 0, 0, 0.5, 1, 1]);
  assert.equal((await table.sample(2)).shape[0], 2);
  console.log("danfo works");
}

main();
