import { once } from "node:events";
import { wholeNumber } from "../helpers/errors";
import { prepareLab, startLab } from "../jupyter/lab";
import { parseArguments } from "./arguments";
import { withFlagsOfNpmStart } from "./powershell";

export const usage = `Usage: milkrun lab [options]

Opens the notebooks in JupyterLab, on this machine only and with a token. It uses the JupyterLab 4 on PATH, or
installs one under .milkrun/. Nothing outside the workspace is changed.

  --port N            default: 8888, or any free port if that is taken
  --no-browser        only print the address
  --setup-only        install JupyterLab and the kernel, and stop`;

const FLAGS = { port: "number", "no-browser": "switch", "setup-only": "switch" } as const;

export async function run(args: string[]): Promise<number> {
  const { flags } = parseArguments(withFlagsOfNpmStart(args), [], FLAGS);
  const port = flags.port === undefined ? undefined : wholeNumber("--port", flags.port, 0, 65535);
  const lab = prepareLab(process.cwd(), console.error);
  if (flags["setup-only"]) return 0;
  const { server, url } = await startLab(lab, { port, browser: !flags["no-browser"] });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => server.kill());
  console.error("JupyterLab is running. Press Ctrl-C to stop it. If no browser opens, go to:");
  console.log(url);
  const [code] = await once(server, "exit");
  return code ? 1 : 0;
}
