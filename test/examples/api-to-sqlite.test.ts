import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { describe, expect, it } from "vitest";
import { command, serve } from "../support/server.js";
import { fromRoot, scratch } from "../support/tools.js";

const GRAPH = fromRoot("examples/api-to-sqlite/api-to-sqlite.graph.json");
// As text, so that the large id stays exact.
const ISSUES = readFileSync(fromRoot("examples/api-to-sqlite/issues.jsonl"), "utf8").trim().split("\n");

async function mockApi() {
  const requests = [];
  const host = await serve((request, response) => {
    const page = Number(new URL(request.url, "http://mock").searchParams.get("page") ?? 1);
    if (requests.push(request.url) === 2) return response.writeHead(429, { "retry-after": "0" }).end();
    if (page * 2 < ISSUES.length) response.setHeader("link", `</issues?page=${page + 1}>; rel="next"`);
    response.setHeader("content-type", "application/json").end(`[${ISSUES.slice(page * 2 - 2, page * 2)}]`);
  });
  return { url: `http://${host}/issues`, requests };
}

describe("the API to SQLite example", () => {
  it("stores every page through a rate limit, and can be run again", async () => {
    const { url, requests } = await mockApi();
    const cwd = scratch();
    const run = () => command("reflow", ["run", GRAPH, "--input", `url=${url}`], { cwd });
    const stdout = `{"port":"stored","data":{"issues":5}}
{"port":"summary","data":{"state":"closed","issues":2,"comments":5}}
{"port":"summary","data":{"state":"open","issues":3,"comments":9}}
`;
    expect(await run()).toMatchObject({ status: 0, stdout, stderr: expect.stringContaining("answered 429") });
    expect(requests).toEqual([
      "/issues?state=all&per_page=100",
      "/issues?page=2",
      "/issues?page=2",
      "/issues?page=3",
    ]);
    expect(await run()).toEqual({ status: 0, stdout, stderr: "" });

    copyFileSync(join(cwd, "build/issues.db"), join(cwd, "copy.db"));
    const query = new Database(join(cwd, "copy.db")).prepare("SELECT id, title, author FROM issues");
    expect(query.safeIntegers().raw().all()).toEqual([
      [101n, "Crash on an empty file", "ada"],
      [102n, "Can't quote '); in a title", "bao"],
      [103n, "Übersetzung fehlt", "cleo"],
      [104n, "From a deleted account", null],
      [9007199254740993n, "Large ids lose digits", "ada"],
    ]);
  });
});
