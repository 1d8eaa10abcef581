import { join } from "node:path";
import { readBytes, writeWhole } from "../system/files";
import { packagePath, resolvePackage } from "../system/package";

export const KERNEL = "milkrun";
export const KERNELSPEC = { display_name: "TypeScript (milkrun)", language: "typescript", name: KERNEL } as const;

/** Writes the kernel's description, and the Plotly that Jupyter serves beside it, into a Jupyter data folder. */
export function writeKernelspec(dataFolder: string): void {
  const folder = join(dataFolder, "kernels", KERNEL);
  const argv = [process.execPath, packagePath("dist", "jupyter", "kernel.js"), "{connection_file}"];
  writeWhole(join(folder, "kernel.json"), JSON.stringify({ ...KERNELSPEC, argv }, null, 2));
  writeWhole(join(folder, "plotly.js"), readBytes(resolvePackage("plotly.js-dist")));
}
