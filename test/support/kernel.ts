import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { fromTslab } from "../../src/jupyter/tslab";
import { ROOT } from "./needs";

async function freePorts(names) {
  const servers = names.map(() => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = names.map((name, at) => [`${name}_port`, servers[at].address().port]);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return Object.fromEntries(ports);
}

/** Starts the built kernel in a folder, and talks to it over its sockets as Jupyter would. It needs no Python. */
export async function startKernel(folder, root = ROOT, variables = {}) {
  const key = randomUUID();
  const ports = await freePorts(["shell", "control", "iopub", "stdin", "hb"]);
  const connection = join(folder, `${key}.json`);
  writeFileSync(connection, JSON.stringify({ ...ports, key, ip: "127.0.0.1", transport: "tcp" }));
  const args = ["--no-force-async-hooks-checks", join(root, "dist", "jupyter", "kernel.js"), connection];
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env: { ...process.env, ...variables },
    stdio: ["ignore", 2, 2],
  });
  const exited = once(child, "exit");

  const { Dealer, Request, Subscriber } = fromTslab("zeromq");
  const sockets = { shell: new Dealer(), control: new Dealer(), iopub: new Subscriber({ receiveHighWaterMark: 0 }) };
  sockets.iopub.subscribe();
  const listeners = new Map();
  for (const [name, socket] of Object.entries(sockets)) {
    Object.assign(socket, { linger: 0 }, name !== "iopub" && { sendTimeout: 0 });
    socket.connect(`tcp://127.0.0.1:${ports[`${name}_port`]}`);
    void (async () => {
      for await (const frames of socket) {
        const [header, parent, , content] = frames.slice(-4).map((frame) => JSON.parse(frame));
        listeners.get(parent.msg_id)?.(header.msg_type, content);
      }
    })();
  }

  /** `outputs` grows as they arrive. `done` gives the reply, once the kernel is idle too if it will say so. */
  function send(channel, msg_type, content = {}, metadata = {}) {
    const msg_id = randomUUID();
    const outputs = [];
    const types = [];
    let [reply, input, idle] = [undefined, undefined, msg_type !== "execute_request"];
    const done = new Promise((resolve) =>
      listeners.set(msg_id, (type, content) => {
        types.push(type);
        if (type.endsWith("_reply")) reply = content;
        else if (type === "execute_input") input = content;
        else if (type === "status") idle ||= content.execution_state === "idle";
        else outputs.push({ type, ...content });
        const text = outputs.map((each) => each.text ?? each.data?.["text/plain"] ?? "").join("");
        if (reply && idle) resolve({ ...reply, outputs, types, input, text: text.trim() });
      }),
    );
    const parts = [{ msg_id, msg_type, session: key }, {}, metadata, content].map((part) => JSON.stringify(part));
    void sockets[channel].send(["<IDS|MSG>", createHmac("sha256", key).update(parts.join("")).digest("hex"), ...parts]);
    return { outputs, types, done };
  }

  await send("shell", "kernel_info_request").done;
  // A subscriber misses what is published before it has joined.
  await new Promise((resolve) => setTimeout(resolve, 400));
  const start = (code, more = {}, metadata = {}) => send("shell", "execute_request", { code, ...more }, metadata);
  return {
    send,
    start,
    exited,
    run: (...request) => start(...request).done,
    interrupt: () => send("control", "interrupt_request").done,
    async heartbeat(text) {
      const socket = new Request({ linger: 0, receiveTimeout: 60_000 });
      socket.connect(`tcp://127.0.0.1:${ports.hb_port}`);
      await socket.send(text);
      return String(await socket.receive().finally(() => socket.close()));
    },
    close() {
      child.kill("SIGKILL");
      for (const socket of Object.values(sockets)) socket.close();
    },
  };
}
