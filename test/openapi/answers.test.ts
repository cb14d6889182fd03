import { Network } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { recording, service } from "../support/openapi.js";

const paths = { "/a": { get: { operationId: "get" }, post: { operationId: "post" } } };
const QUICK = { retryDelayMs: 1 };

describe("answers", () => {
  const paged = ({ url }) => {
    const page = Number(url.split("=")[1] ?? 1);
    return {
      body: [page, -page],
      headers: page < 3 ? { link: `</a?page=${page + 1}>; rel="next", </a?page=3>; rel="last"` } : {},
    };
  };

  it("are followed through their pages, or say once that there are more", async () => {
    const { call } = await service({ paths }, paged);
    expect((await call("get", [{}], { paging: true, items: "" })).out).toEqual([1, -1, 2, -2, 3, -3]);
    expect(await call("get", [{}], { paging: true, maxPages: 2 })).toMatchObject({
      out: [
        [1, -1],
        [2, -2],
      ],
      errors: [expect.stringContaining("more than 2 pages")],
    });
    expect(await call("get", [{}, null])).toMatchObject({
      out: { length: 2 },
      logs: [expect.stringContaining("more pages")],
    });
    expect((await call("get", [{}], { paging: false })).logs).toEqual([]);
  });

  it("fail by their status, unless that is accepted", async () => {
    const { call } = await service({ paths }, () => ({ status: 404, body: { message: "Not Found" } }));
    expect((await call("get", [{}])).errors).toEqual([
      expect.stringMatching(/GET http.*\/a answered 404.*Not Found/),
    ]);
    expect((await call("get", [{}], { acceptStatus: [404], response: true })).out).toMatchObject([
      { status: 404, headers: { "content-type": "application/json" }, body: { message: "Not Found" } },
    ]);
  });

  it("come from the base URL that the config gives", async () => {
    const [{ call }, other] = [await service({ paths }), await recording()];
    await call("get", [{}], { baseUrl: `${other.url}/v3/` });
    expect(other.requests.map(({ url }) => url)).toEqual(["/v3/a"]);
    await expect(call("get", [], { baseUrl: "example.com" })).rejects.toThrow("not a plain HTTP address");
  });
});

describe("rate limits", () => {
  const inAnHour = () => ({
    "x-ratelimit-remaining": "0",
    "x-ratelimit-reset": String(Math.ceil(Date.now() / 1000) + 3600),
  });

  it("are waited out, even by a POST, which a server's fault does not repeat", async () => {
    const answers = [
      { status: 429, headers: { "retry-after": "0.01" } },
      { status: 403, headers: { "ratelimit-remaining": "0", "ratelimit-reset": "0.01" } },
      { body: "done" },
      { status: 500 },
      { status: 403 },
    ];
    const { call, requests } = await service({ paths }, (_, n) => answers[n - 1]);
    const { out, errors } = await call("post", [{}, {}, {}], QUICK);
    expect([out, requests.length]).toEqual([["done"], 5]);
    expect(errors).toEqual([
      expect.stringContaining("may have acted on it"),
      expect.stringContaining("answered 403"),
    ]);
  });

  it("that an answer says are used up hold back the next request", async () => {
    const { call, requests } = await service({ paths }, () => ({ headers: inAnHour() }));
    const { out, errors } = await call("get", [{}, {}]);
    expect([out, requests.length]).toEqual([[{}], 1]);
    expect(errors).toEqual([expect.stringMatching(/used up for 360\d s.*raise maxRetryDelayMs/s)]);
  });

  it("of the config are shared by the pack's nodes", async () => {
    const { call, requests, registry } = await service({ paths });
    await call("get", [{}], { requestsPerSecond: 0.001 });
    const held = new Network({ registry }).addNode("n", "api_demo_post", { requestsPerSecond: 1000 });
    await held.start();
    await held.send("n", "input", {});
    await call("get", [{}, {}, {}]);
    await held.shutdown();
    expect(requests.map(({ method }) => method)).toEqual(["GET", "GET", "GET", "GET"]);
  });
});
