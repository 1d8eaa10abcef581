import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { BENCHMARK_FILES } from "../../src/catalogue/files";
import { fetchFiles } from "../../src/catalogue/fetch";
import { BIN, milkrun, scratch } from "../support/cli";
import { BENCHMARKS, has } from "../support/needs";

const entry = (name) => ({
  name,
  file: `${name}.txt`,
  address: name,
  sha256: createHash("sha256").update(`all of ${name}`).digest("hex"),
});

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/^(https?|all|no)_proxy$/i.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => vi.unstubAllEnvs());

/** A loopback server. `answer` gets the path, the response, and how often that path has been asked for. */
async function serve(answer = (path, response) => response.end(`all of ${path}`)) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    const path = url.slice(1);
    asked.push(path);
    answer(path, response, asked.filter((each) => each === path).length);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, asked, server };
}

test("only missing and damaged files are downloaded", async () => {
  const [{ url, asked }, folder] = [await serve(), scratch()];
  writeFileSync(join(folder, "sound.txt"), "all of sound");
  writeFileSync(join(folder, "damaged.txt"), "all of");
  const outcome = await fetchFiles(["sound", "damaged", "missing"].map(entry), `${url}/`, folder);
  expect(outcome).toEqual({ downloaded: 2, kept: 1 });
  expect(asked.sort()).toEqual(["damaged", "missing"]);
  expect(readFileSync(join(folder, "damaged.txt"), "utf8")).toBe("all of damaged");
});

test("a busy server and a broken download are tried again", async () => {
  const { url } = await serve((path, response, times) => {
    if (times > 1) response.end(`all of ${path}`);
    else if (path === "busy") response.writeHead(503).end();
    else if (path === "limited") response.writeHead(429, { "retry-after": "1" }).end();
    else response.writeHead(200, { "content-length": 99 }).write("all", () => response.destroy());
  });
  expect(await fetchFiles(["busy", "limited", "broken"].map(entry), url, scratch())).toEqual({
    downloaded: 3,
    kept: 0,
  });
});

test("a wrong or absent file is never saved, and the others still are", async () => {
  const folder = scratch();
  const { url, asked } = await serve((path, response) => {
    response.writeHead(path === "absent" ? 404 : 200).end(path === "wrong" ? "something else" : `all of ${path}`);
  });
  await expect(fetchFiles(["wrong", "absent", "sound"].map(entry), url, folder)).rejects.toThrow(
    /2 files of 3 .*wrong: its checksum is wrong.*absent: the server answered 404/s,
  );
  expect(readdirSync(folder)).toEqual(["sound.txt"]);
  expect(asked.sort()).toEqual(["absent", "sound", "wrong", "wrong", "wrong"]);
});

test("without a connection it gives up early, and says where to get the files and where to put them", async () => {
  const [{ url, asked }, folder] = [await serve((_, response) => response.destroy()), scratch()];
  const error = await fetchFiles(BENCHMARK_FILES, url, folder).catch((thrown) => thrown);
  expect(error.name).toBe("InputError");
  expect(error.message).toContain(`${url}/${BENCHMARK_FILES[0].address}: the server cannot be reached`);
  expect(error.message).toContain(join(folder, "blending", "a33.txt"));
  expect(new Set(asked).size).toBeLessThan(10);
});

test.each([
  ["seconds", () => ({ "retry-after": "1" })],
  ["a date", () => ({ date: "Mon, 01 Jan 2001 00:00:00 GMT", "retry-after": "Mon, 01 Jan 2001 00:00:01 GMT" })],
])("it waits as long as Retry-After asks in %s", async (_, headers) => {
  const times = [];
  const { url } = await serve((path, response) => {
    if (times.push(performance.now()) === 1) response.writeHead(429, headers()).end();
    else response.end(`all of ${path}`);
  });
  await fetchFiles([entry("limited")], url, scratch());
  expect(times[1] - times[0]).toBeGreaterThan(950);
});

test.each([
  ["0", 0, 12, /limiting requests\./],
  ["0", 8, 40, /limiting requests\./],
  ["3600", 0, 4, /asks to wait 60 minutes/],
])("it gives up early when told to retry after %s from file %d on", async (pause, served, most, message) => {
  const files = Array.from({ length: 60 }, (_, index) => entry(String(index)));
  const { url, asked } = await serve((path, response) => {
    if (Number(path) < served) response.end(`all of ${path}`);
    else response.writeHead(429, { "retry-after": pause }).end();
  });
  await expect(fetchFiles(files, url, scratch())).rejects.toThrow(message);
  expect(asked.length).toBeLessThanOrEqual(most);
});

describe("a proxy", () => {
  /** It answers for the server, and refuses to open a tunnel. */
  async function serveProxy() {
    const proxy = await serve((address, response) => response.end(`all of ${address.split("/").at(-1)}`));
    proxy.server.on("connect", ({ url }, socket) => {
      proxy.asked.push(`tunnel to ${url}`);
      socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    });
    return proxy;
  }

  test.each(["http_proxy", "HTTP_PROXY", "ALL_PROXY"])(
    "is used when %s names it, unless no_proxy objects",
    async (name) => {
      const [origin, proxy] = [await serve(), await serveProxy()];
      vi.stubEnv(name, proxy.url.replace("http://", ""));
      await fetchFiles([entry("far")], origin.url, scratch());
      expect([origin.asked.length, proxy.asked.length]).toEqual([0, 1]);
      vi.stubEnv("no_proxy", "127.0.0.1");
      await fetchFiles([entry("near")], origin.url, scratch());
      expect([origin.asked.length, proxy.asked.length]).toEqual([1, 1]);
    },
  );

  test("is asked for a tunnel to https, and its password is never shown", async () => {
    const [origin, proxy] = [await serve(), await serveProxy()];
    vi.stubEnv("HTTPS_PROXY", proxy.url.replace("//", "//me:secret@"));
    const { message } = await fetchFiles([entry("far")], origin.url.replace("http", "https"), scratch()).catch(
      (error) => error,
    );
    expect(proxy.asked[0]).toBe(`tunnel to ${new URL(origin.url).host}`);
    expect(message).toMatch(/403.*with HTTPS_PROXY set/);
    expect(message).not.toContain("secret");
  });
});

test("the command lists files, and refuses unknown names and addresses", async () => {
  const [{ url }, folder] = [await serve(), scratch()];
  const env = { MILKRUN_BENCHMARKS: folder, MILKRUN_BASE_URL: url };
  const [name, address, place] = milkrun(["fetch", "a80", "--list"], { env }).stdout.trim().split("\t");
  expect([name, place]).toEqual(["a80", join(folder, "blending", "a80.txt")]);
  expect(address).toMatch(new RegExp(`^${url}/yorsh21/MCwB/[0-9a-f]{40}/inputs/a80.txt$`));
  expect(milkrun(["fetch", "a81"], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no benchmark "a81"/),
  });
  expect(milkrun(["fetch", "--base-url", "mirror"], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/starts with http/),
  });
});

test.skipIf(!has.benchmarks)("after a fetch, a benchmark can be solved by its name", async () => {
  const { url } = await serve((path, response) => {
    response.end(readFileSync(join(BENCHMARKS, BENCHMARK_FILES.find(({ address }) => address === path).file)));
  });
  const env = { ...process.env, MILKRUN_BENCHMARKS: "", XDG_CACHE_HOME: scratch() };
  const solve = () => milkrun(["solve", "eil22", "--iterations", 100], { env });
  expect(solve().stderr).toContain("milkrun fetch");
  const { stdout } = await promisify(execFile)(process.execPath, [BIN, "fetch", "--base-url", url], { env });
  expect(stdout).toContain(`${BENCHMARK_FILES.length} files downloaded`);
  expect(stdout).toContain("Paredes-Belmar");
  expect(solve().status).toBe(0);
});
