// Records the notebooks as they are shipped. JupyterLab opens those trusted, and no others.
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

const folder = path.join(__dirname, "..", "notebooks");
const lines = fs
  .readdirSync(folder)
  .filter((name) => /^\d\d-.*\.ipynb$/.test(name))
  .sort()
  .map((name) => {
    const content = fs.readFileSync(path.join(folder, name), "utf8").replaceAll("\r\n", "\n");
    return `${createHash("sha256").update(content).digest("hex")}  ${name}\n`;
  });
fs.writeFileSync(path.join(folder, "SHA256SUMS"), lines.join(""));
