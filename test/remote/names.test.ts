import { describe, expect, it } from "vitest";
import { range, stage, started, through } from "../support/remote.js";
import { failure } from "../support/tools.js";

/** `app` has a `processor` of its own, and links to two networks. Each actor answers with where it is. */
async function three() {
  const app = await started({ id: "app" });
  const exposing = async (id, names) => {
    const network = await started({ id, port: 0 });
    for (const name of names) network.expose(stage(name, () => ({ out: `${name} on ${id}` })));
    await app.connect(network.url);
  };
  await exposing("one", ["processor", "auth", "only", "internal_a", "text.a.b"]);
  await exposing("two", ["processor", "auth"]);
  app.expose(stage("processor", () => ({ out: "processor here" })));
  return Object.assign(app, { answer: async (id) => (await through(app, id, [1]))[0] });
}

describe("registering a remote actor", () => {
  it.each([
    [{ strategy: "auto-alias" }, "processor_1"],
    [{ strategy: "network-prefix" }, "one_processor"],
    [{ strategy: "fully-qualified" }, "one::processor"],
    [{ strategy: "manual-alias", alias: "mine" }, "mine"],
    [{ alias: "mine" }, "mine"],
  ])("with %j names it %s, and leaves the local one alone", async (options, alias) => {
    const app = await three();
    expect(app.register("processor", "one", options)).toBe(alias);
    expect(await Promise.all([alias, "processor", "processor@app"].map(app.answer))).toEqual([
      ...["processor on one", "processor here", "processor here"],
    ]);
    expect(app.registry.list()).toContain(alias);
  });

  it("fails on a local name, a remote one and an alias that is taken, and says what would work", async () => {
    const app = await three();
    expect(app.register("auth", "one")).toBe("auth");
    expect(() => app.register("processor", "one")).toThrow(
      failure("REMOTE_NAME_CONFLICT", "a local template"),
    );
    expect(() => app.register("auth", "two", { strategy: "fail" })).toThrow(
      failure("REMOTE_NAME_CONFLICT", '"two_auth"'),
    );
    expect(() => app.register("only", "one", { alias: "tpl_map" })).toThrow(failure("REMOTE_NAME_CONFLICT"));
    expect(() =>
      app.registry.register(
        "auth",
        stage("auth", () => {}),
      ),
    ).toThrow(failure("REMOTE_NAME_CONFLICT"));
    expect(() => app.expose(stage("auth", () => {}))).toThrow(failure("REMOTE_NAME_CONFLICT"));
    expect(await app.answer("auth")).toBe("auth on one");
  });

  it("numbers the aliases, from the plain name on", async () => {
    const app = await three();
    const aliases = range(3).map((n) => app.register("auth", n ? "two" : "one", { strategy: "auto-alias" }));
    expect(aliases).toEqual(["auth", "auth_1", "auth_2"]);
    expect([app.unregister("auth_1"), app.unregister("auth_1"), app.registry.get("auth_1")]).toEqual([
      true,
      false,
      undefined,
    ]);
    expect(app.registrations()).toEqual([
      { alias: "auth", actor: "auth", network: "one", strategy: "auto-alias" },
      { alias: "auth_2", actor: "auth", network: "two", strategy: "auto-alias" },
    ]);
  });

  it.each([
    [["nothing", "one"], "REMOTE_ACTOR_UNKNOWN"],
    [["auth", "three"], "REMOTE_NETWORK_UNKNOWN"],
    [["auth", "one", { strategy: "prefix" }], "OPTION_INVALID"],
    [["auth", "one", { strategy: "manual-alias" }], "OPTION_INVALID"],
    [["auth", "one", { alias: "" }], "DESCRIPTOR_INVALID"],
  ])("refuses %j", async (args, code) => {
    const app = await three();
    expect(() => app.register(...args)).toThrow(failure(code));
  });

  it("can be analysed first, and each suggestion works", async () => {
    const app = await three();
    expect(app.analyzeConflicts("only", "one")).toMatchObject({
      local: false,
      alsoOn: [],
      suggestions: [{ alias: "only" }, {}, {}],
    });
    app.register("auth", "one");
    expect(app.analyzeConflicts("auth", "two")).toMatchObject({
      local: false,
      remote: { network: "one" },
      alsoOn: ["one"],
    });
    const { local, suggestions } = app.analyzeConflicts("processor", "two");
    expect([local, suggestions.length]).toEqual([true, 3]);
    for (const { strategy, alias } of suggestions)
      expect(app.register("processor", "two", { strategy })).toBe(alias);
  });

  it("in a batch is all or nothing", async () => {
    const app = await three();
    const batch = [
      { actor: "only", network: "one" },
      { actor: "auth", network: "one" },
      { actor: "auth", network: "two" },
    ];
    expect(() => app.registerAll(batch)).toThrow(failure("REMOTE_NAME_CONFLICT", '"auth"'));
    expect([app.registrations(), app.registry.get("only")]).toEqual([[], undefined]);
    expect(app.registerAll(batch.map((each) => ({ ...each, strategy: "auto-alias" })))).toEqual([
      "only",
      "auth",
      "auth_1",
    ]);
  });
});

describe("mounting a network", () => {
  it("registers the actors that the patterns pick, under a path", async () => {
    const app = await three();
    expect(app.mount("one", { at: "/ml/training/", exclude: ["internal_*", "*o*"] })).toEqual([
      "ml/training/auth",
      "ml/training/text.a.b",
    ]);
    expect(app.mount("one", { at: "dots", include: ["*.*.*", "a.th", "auth*h"] })).toEqual(["dots/text.a.b"]);
    expect(app.mount("two")).toEqual(["two/processor", "two/auth"]);
    expect(await app.answer("ml/training/auth")).toBe("auth on one");
    expect(() => app.mount("two", { at: "ml/training" })).toThrow(failure("REMOTE_NAME_CONFLICT"));
    expect(app.unmount("ml/training")).toEqual(["ml/training/auth", "ml/training/text.a.b"]);
    expect(app.registry.list().filter((id) => id.startsWith("ml/"))).toEqual([]);
  });
});
