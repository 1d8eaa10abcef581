import { join } from "node:path";
import { readBytes, writeWhole } from "../system/files";
import { manifest, packagePath, resolvePackage } from "../system/package";

export const KERNEL = "milkrun";
export const KERNELSPEC = { display_name: "TypeScript (milkrun)", language: "typescript", name: KERNEL } as const;

/** Code that the stop button ends by force inside a timer would fail a check of Node's, which ends the process. */
const NODE_FLAGS = ["--no-force-async-hooks-checks"];

/** Writes the kernel's description, the Plotly that Jupyter serves beside it, and its preloader into a data folder. */
export function writeKernelspec(dataFolder: string): void {
  const folder = join(dataFolder, "kernels", KERNEL);
  const argv = [process.execPath, ...NODE_FLAGS, packagePath("dist", "jupyter", "kernel.js"), "{connection_file}"];
  writeWhole(join(folder, "kernel.json"), JSON.stringify({ ...KERNELSPEC, argv, interrupt_mode: "message" }, null, 2));
  writeWhole(join(folder, "plotly.js"), readBytes(resolvePackage("plotly.js-dist")));

  const extension = join(dataFolder, "labextensions", KERNEL);
  const jupyterlab = { _build: { load: "static/preload.js" } };
  writeWhole(
    join(extension, "package.json"),
    JSON.stringify({ name: KERNEL, version: manifest().version, jupyterlab }),
  );
  writeWhole(join(extension, "static", "preload.js"), readBytes(packagePath("dist", "preload.js")));
}
