import { spawn, type ChildProcess } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { InputError } from "../helpers/errors";
import { makeFolder, writeWhole } from "../system/files";
import { provideJupyterLab, type Program } from "./jupyterlab";
import { KERNEL, writeKernelspec } from "./kernelspec";
import { UNEXPORTED_TAG } from "./notebook";
import { trustShippedNotebooks } from "./trust";
import { requireTslab } from "./tslab";

const LOOPBACK = "127.0.0.1";

/** No question about news over the first figure, no line of code cut off, and the manual typeset. The reader may change each. */
const FIRST_SETTINGS = {
  "docmanager-extension/plugin": { defaultViewers: { markdown: "Markdown Preview" } },
  "apputils-extension/notification": { fetchNews: "false", checkForUpdates: false },
  "notebook-extension/tracker": { codeCellConfig: { lineWrap: true } },
};

export interface Lab {
  readonly workspace: string;
  readonly program: Program;
  /** Sends everything that Jupyter reads or writes to the workspace's .milkrun folder. */
  readonly env: NodeJS.ProcessEnv;
}

/** The nearest folder, from here upwards, that has notebooks/ in it. */
function findWorkspace(folder: string): string {
  if (existsSync(join(folder, "notebooks"))) return folder;
  if (dirname(folder) !== folder) return findWorkspace(dirname(folder));
  throw new InputError(
    'There is no notebooks folder here or above. Make a workspace with "milkrun init DIR", and start there.',
  );
}

export function prepareLab(folder: string, say: (note: string) => void): Lab {
  const workspace = findWorkspace(folder);
  requireTslab();
  const home = join(workspace, ".milkrun");
  const [data, config] = [join(home, "jupyter"), join(home, "config")];
  writeKernelspec(data);
  // The token is kept in here.
  makeFolder(config, 0o700);
  for (const [name, settings] of Object.entries(FIRST_SETTINGS)) {
    const path = join(config, "settings", "@jupyterlab", `${name}.jupyterlab-settings`);
    if (!existsSync(path)) writeWhole(path, JSON.stringify(settings));
  }
  writeWhole(join(config, "jupyter_server_config.py"), trustShippedNotebooks(workspace, data));
  const env = {
    ...process.env,
    JUPYTER_PATH: data,
    JUPYTER_DATA_DIR: data,
    JUPYTER_RUNTIME_DIR: join(data, "runtime"),
    JUPYTER_CONFIG_DIR: config,
    JUPYTER_PREFER_ENV_PATH: "0",
    JUPYTERLAB_SETTINGS_DIR: join(config, "settings"),
    JUPYTERLAB_WORKSPACES_DIR: join(config, "workspaces"),
    IPYTHONDIR: join(config, "ipython"),
  };
  return { workspace, program: provideJupyterLab(home, say), env };
}

/** The port if it is free, else nothing. Port 0 asks the system for any. */
function tryPort(port: number): Promise<number | undefined> {
  return new Promise((resolve) => {
    const probe = createServer().on("error", () => resolve(undefined));
    probe.listen(port, LOOPBACK, () => {
      const { port: free } = probe.address() as AddressInfo;
      probe.close(() => resolve(free));
    });
  });
}

/** Starts JupyterLab on loopback with a fresh token, at the first notebook. Resolves once it answers. */
export async function startLab(
  { workspace, program: [command, ...args], env }: Lab,
  options: { port?: number; browser: boolean },
): Promise<{ server: ChildProcess; url: string }> {
  const port = (await tryPort(options.port ?? 8888)) ?? (options.port === undefined ? await tryPort(0) : undefined);
  if (port === undefined) throw new InputError(`Port ${options.port} is in use. Choose another, or leave out --port.`);
  const first = readdirSync(join(workspace, "notebooks"))
    .sort()
    .find((name) => name.endsWith(".ipynb"));
  const page = `/lab/tree/notebooks/${encodeURIComponent(first ?? "")}`;
  const token = randomBytes(24).toString("hex");
  const settings = {
    IdentityProvider: { token },
    MultiKernelManager: { default_kernel_name: KERNEL },
    TagRemovePreprocessor: { remove_cell_tags: [UNEXPORTED_TAG] },
    // With these three, JupyterLab asks nothing of the internet.
    LabApp: {
      news_url: null,
      check_for_updates_class: "jupyterlab.NeverCheckForUpdate",
      extension_manager: "readonly",
    },
  };
  writeWhole(join(env.JUPYTER_CONFIG_DIR!, "jupyter_server_config.json"), JSON.stringify(settings, null, 2));
  const flags = [
    `--ip=${LOOPBACK}`,
    `--port=${port}`,
    "--port-retries=0",
    `--LabApp.default_url=${page}`,
    "--log-level=ERROR",
    "--LabApp.log_level=ERROR",
    "-y",
  ];
  if (!options.browser) flags.push("--no-browser");
  if (process.getuid?.() === 0) flags.push("--allow-root");
  const server = spawn(command, [...args, ...flags], { cwd: workspace, env, stdio: ["ignore", 2, 2] });
  const origin = `http://${LOOPBACK}:${port}`;
  while (!(await fetch(`${origin}/api`).catch(() => undefined))) {
    if (server.exitCode !== null || server.signalCode !== null) {
      throw new InputError(
        "JupyterLab did not start: see its message above. Deleting the .milkrun folder makes a clean start.",
      );
    }
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return { server, url: `${origin}${page}?token=${token}` };
}
