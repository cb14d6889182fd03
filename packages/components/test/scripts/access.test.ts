import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { serve } from "../../../../test/support/server.js";
import { failure, scratch } from "../../../../test/support/tools.js";
import { JS, OBEY, startScript } from "./support.js";

const denied = (message) => failure("PERMISSION_DENIED", message);

async function echoServer() {
  const seen = [];
  const host = await serve(async (request, response) => {
    const { method, url, headers } = request;
    seen.push(url);
    const to = new URL(url, "http://localhost").searchParams.get("to");
    if (to !== null) response.writeHead(302, { location: to || url }).end();
    else if (url === "/large") response.end(Buffer.alloc(5 * 2 ** 20));
    else
      response
        .setHeader("X-Kind", "echo")
        .end(JSON.stringify([method, headers["x-key"], await text(request)]));
  });
  return { host, seen };
}

describe("what a JavaScript script can reach", () => {
  it("is nothing, unless its config asks", async () => {
    const { host, seen } = await echoServer();
    const file = JSON.stringify(join(scratch({ a: "a" }), "a"));
    const { tick } = await startScript(JS, { code: OBEY });
    const globals =
      "return [typeof require, typeof Buffer, typeof context.send.constructor('return this')().process]";
    expect(await tick(globals)).toEqual([["undefined", "undefined", "undefined"]]);
    expect(await tick("return context.env")).toEqual([{}]);
    expect(await tick("await import('node:fs')")).toEqual(failure("ACTOR_FAILED", "cannot import"));
    expect(await tick(`await fetch("http://${host}/")`)).toEqual(denied("allow.network"));
    expect(await tick(`await context.readText(${file})`)).toEqual(denied("allow.read"));
    expect(await tick(`await context.writeFile(${file}, "")`)).toEqual(denied("allow.write"));
    expect(seen).toEqual([]);
  });

  it("is the hosts that both its config and the host name, also after a redirect", async () => {
    const [first, second, notAsked, notPermitted] = await Promise.all([1, 2, 3, 4].map(echoServer));
    const allow = { network: [first.host, second.host, notPermitted.host] };
    const permissions = { network: [first.host, second.host, notAsked.host] };
    const { tick } = await startScript(JS, { code: OBEY, allow, memoryLimit: 2 ** 24 }, { permissions });
    const post = (path) =>
      tick(`const answer = await fetch("http://${first.host}${path}", { method: "POST", headers: { "x-key": "k" }, body: "é" });
        return [answer.ok, answer.headers.get("X-Kind"), await answer.json()]`);
    expect(await post("/")).toEqual([[true, "echo", ["POST", "k", "é"]]]);
    expect(await post("/?to=/")).toEqual([[true, "echo", ["GET", "k", ""]]]);
    expect(await post(`/?to=http://${second.host}/`)).toEqual([[true, "echo", ["GET", null, ""]]]);
    expect(await post(`/?to=http://${notAsked.host}/`)).toEqual(denied("allow.network"));
    expect(await post(`/?to=http://${notPermitted.host}/`)).toEqual(denied("its host can allow"));
    expect([...notAsked.seen, ...notPermitted.seen]).toEqual([]);
    expect(await post("/?to=data:,a")).toEqual(failure("ACTOR_FAILED", "not an http"));
    expect(await post("/?to=")).toEqual(failure("ACTOR_FAILED", "more than 20 redirects"));
    expect(await post("/large")).toEqual(failure("ACTOR_FAILED", "4 MiB"));
    const many = `return (await Promise.all(Array.from({ length: 9 }, () => fetch("http://${first.host}/")))).length`;
    expect(await tick(many)).toEqual([9]);
  });

  it("includes no request that outlasts its tick", async () => {
    const onClose = vi.fn();
    const host = await serve((_, response) => response.on("close", onClose));
    const { tick } = await startScript(JS, { code: OBEY, allow: { network: [host] }, timeoutMs: 1000 });
    expect(await tick(`await fetch("http://${host}/")`)).toEqual(failure("TIMEOUT"));
    await vi.waitFor(() => expect(onClose).toHaveBeenCalled());
  });

  it("is the files that both its config and the host name, wherever a link leads", async () => {
    const folder = scratch({
      "in/a": Buffer.from("\ufeffé", "utf16le"),
      "out/.keep": "",
      "kept/b": "b",
      c: "c",
    });
    const at = (path) => join(folder, path);
    symlinkSync(at("c"), at("in/link"));
    const allow = { read: [at("in")], write: [at("out"), at("kept")] };
    const permissions = { files: { read: [folder], write: [at("in"), at("out")] } };
    const { tick } = await startScript(JS, { code: OBEY, allow }, { permissions });
    const call = (name, path) =>
      tick(`return context.${name}(${JSON.stringify(`${folder}/${path}`)}, "new")`);
    expect(await call("readText", "in/a")).toEqual(["é"]);
    expect(await call("writeFile", "out/d")).toEqual([]);
    expect(await call("readBytes", "out/d")).toEqual([new TextEncoder().encode("new")]);
    expect(await call("readText", "in/absent")).toEqual(failure("ACTOR_FAILED", "no such file"));
    for (const path of ["c", "in/../c", "in/link"])
      expect(await call("readText", path)).toEqual(denied("allow.read"));
    expect(await call("writeFile", "in/a")).toEqual(denied("allow.write"));
    expect(await call("writeFile", "kept/b")).toEqual(denied("files.write"));
    expect(readFileSync(at("kept/b"), "utf8")).toBe("b");
  });

  it("is the variables that its config names, if the host permits them", async () => {
    vi.stubEnv("SCRIPT_A", "a").stubEnv("SCRIPT_B", "b");
    onTestFinished(() => vi.unstubAllEnvs());
    const config = { code: OBEY, allow: { env: ["SCRIPT_A", "SCRIPT_UNSET"] } };
    expect(await (await startScript(JS, config)).tick("return context.env")).toEqual([{ SCRIPT_A: "a" }]);
    await expect(startScript(JS, config, { permissions: { env: ["SCRIPT_B"] } })).rejects.toEqual(
      denied("SCRIPT_A"),
    );
  });
});
