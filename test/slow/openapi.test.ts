import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildApiPack } from "reflow-ts/sdk";
import { describe, expect, it } from "vitest";
import { DOCUMENTS } from "../../tools/dist/api-documents.js";
import { Api } from "../support/api-mock.js";
import { call } from "../support/openapi.js";
import { loadAlone } from "../support/packs.js";
import { command } from "../support/server.js";
import { fromRoot, scratch } from "../support/tools.js";

const secrets = {
  GITHUB_TOKEN: "token-of-github",
  SLACK_TOKEN: "token-of-slack",
  STRIPE_TOKEN: "token-of-stripe",
};
const made = new Map();

async function make(name) {
  const { file, templates, skipped } = await buildApiPack({
    spec: DOCUMENTS[name],
    name,
    outDir: fromRoot("build/packs"),
  });
  return { file, templates, skipped, api: new Api(DOCUMENTS[name]), ...(await loadAlone(file)) };
}

const real = (name) => made.get(name) ?? made.set(name, make(name)).get(name);

/** Calls one operation at the mock, and gives what that has read. */
async function through(name, operationId, packet) {
  const { api, templates, registry } = await real(name);
  const at = api.operations.findIndex((each) => each.operationId === operationId);
  const { url } = await api.serve(
    () => api.operations[at],
    (read) => ({ body: read }),
  );
  const { out, errors } = await call(registry, templates[at], [packet], { baseUrl: url }, { secrets });
  return out[0] ?? errors[0];
}

describe("packs of real documents", () => {
  it.each(Object.keys(DOCUMENTS))(
    "%s: each operation that has a valid sample makes a request that the document allows",
    async (name) => {
      const { api, templates, skipped, registry } = await real(name);
      expect([templates.length, skipped]).toEqual([api.operations.length, []]);
      let operation;
      const { url, requests, refusals } = await api.serve(() => operation);
      for (const [at, template] of templates.entries()) {
        operation = api.operations[at];
        const [media] = Object.values(operation.content);
        // The sampler does not always satisfy a schema, and then says nothing about the executor.
        const sample = [false, true]
          .map((onlyRequired) => api.sampleOf(operation, onlyRequired))
          .find(
            ({ parameters, body }) =>
              parameters.every(([{ schema }, value]) => api.fits(schema, value)) &&
              (body === undefined || api.fits(media.schema, body)),
          );
        if (!sample) continue;
        const packet = Object.fromEntries(
          sample.parameters.map(([each, value]) => [`${each.in}.${each.name}`, value]),
        );
        const { errors } = await call(
          registry,
          template,
          [sample.body === undefined ? packet : { ...packet, $body: sample.body }],
          { baseUrl: url },
          { secrets },
        );
        refusals.push(...errors.filter((error) => !error.includes("answered 400")));
      }
      expect(refusals).toEqual([]);
      expect(requests.length).toBeGreaterThan(0.98 * templates.length);
    },
  );

  it("carry nested forms, a body called body, paths with slashes, and Slack's token", async () => {
    const order = {
      mode: "payment",
      success_url: "https://example.com/?a=1&b",
      line_items: [{ price: "p", quantity: 2 }],
      metadata: { "a b": "ü" },
    };
    expect((await through("stripe", "PostCheckoutSessions", order)).body).toEqual(order);
    const issue = { title: "t", body: "text", labels: ["bug"] };
    expect(await through("github", "issues/create", { owner: "o", repo: "r", ...issue })).toMatchObject({
      path: { owner: "o", repo: "r" },
      body: issue,
    });
    expect(
      (await through("github", "repos/get-content", { owner: "o", repo: "r", path: "docs/a b.md" })).path
        .path,
    ).toBe("docs/a b.md");
    expect(
      await through("slack", "chat_postMessage", { channel: "C1", blocks: [{ type: "divider" }] }),
    ).toMatchObject({
      header: { token: "token-of-slack" },
      body: { channel: "C1", blocks: '[{"type":"divider"}]' },
    });
  });

  it("are refused by the mock when a value is wrong", async () => {
    expect(
      await through("github", "issues/list-for-repo", { owner: "o", repo: "r", state: "ajar" }),
    ).toContain("query/state");
    expect(await through("stripe", "PostCustomers", { nmae: "x" })).toContain("additional properties");
  });
});

it("exports a repository's issues, through pages and a rate limit", async () => {
  const { api, file } = await real("github");
  const issues = Array.from({ length: 250 }, (_, n) => ({
    number: n,
    title: n === 1 ? '=HYPERLINK("x"), again' : `Issue ${n}`,
    state: "open",
    user: { login: "octocat" },
    labels: n === 1 ? [{ name: "bug" }, { name: "ui" }] : [],
    ...(n % 5 === 0 && { pull_request: {} }),
  }));
  const operation = api.operations.find(({ operationId }) => operationId === "issues/list-for-repo");
  const { url, requests, refusals } = await api.serve(
    () => operation,
    ({ query: { page = 1, per_page: size } }, request) => {
      if (requests.length === 2) return { status: 403, headers: { "retry-after": "0" } };
      const next = `<${url}${request.url.replace(/&page=\d+/, "")}&page=${page + 1}>; rel="next"`;
      return {
        body: issues.slice((page - 1) * size, page * size),
        headers: page * size < issues.length ? { link: next } : {},
      };
    },
  );
  const cwd = scratch();
  const graph = fromRoot("examples/github-issues/github-issues.graph.json");
  const args = [
    "run",
    graph,
    "--pack",
    file,
    "--set",
    `list.baseUrl=${url}`,
    "--input",
    'repository={"owner":"o","repo":"r"}',
  ];
  const { status, stderr } = await command("reflow", args, { cwd, env: secrets });
  expect([status, refusals, requests.length], stderr).toEqual([0, [], 4]);
  expect(requests[3].headers.authorization).toBe("Bearer token-of-github");
  const lines = readFileSync(join(cwd, "build/issues.csv"), "utf8").trim().split("\n");
  expect([lines.length, ...lines.slice(0, 3)]).toEqual([
    201,
    "number,title,state,author,labels",
    `1,"'=HYPERLINK(""x""), again",open,octocat,bug ui`,
    "2,Issue 2,open,octocat,",
  ]);
});
