// Runs before anything else, so it keeps to syntax that any Node can parse.
const { engines } = require("../package.json");

/** What is wrong with this version of Node, if anything. `engines` lists the first good release of each line. */
exports.nodeProblem = function (version) {
  const [major, minor] = version.split(".").map(Number);
  const floors = engines.node.split("||").map((range) => range.match(/\d+/g).map(Number));
  const newest = floors[floors.length - 1];
  if (major > newest[0] || floors.some((floor) => major === floor[0] && minor >= floor[1])) return undefined;
  const lines = floors.map((floor) => floor[0] + "." + floor[1]);
  return (
    `milkrun needs Node ${lines.slice(0, -1).join(", ")} or a later ${floors[0][0]}, or ${lines.pop()} or later, and this is ${version}. ` +
    "Install the LTS release from https://nodejs.org, then start again."
  );
};
