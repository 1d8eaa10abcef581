import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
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
  return { url: `http://127.0.0.1:${server.address().port}`, asked };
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

test.skipIf(!has.shared)("after a fetch, a benchmark can be solved by its name", async () => {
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
