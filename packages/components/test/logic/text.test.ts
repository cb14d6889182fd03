import { describe, expect, it } from "vitest";
import { failure, run, startNode } from "./support.js";

describe("tpl_json_parser", () => {
  const text = '\uFEFF{"users": [{"id": 9007199254740993}]}\r\n';

  it("reads a text or bytes as people save them, and picks a path", async () => {
    const input = [text, Buffer.from(text), Buffer.from(text, "utf16le"), "{}"];
    const id = 9007199254740993n;
    expect((await run("tpl_json_parser", { path: "users[0].id" }, { input })).output).toEqual([
      id,
      id,
      id,
      null,
    ]);
  });

  it("says where the JSON is wrong", async () => {
    const { errors } = await run("tpl_json_parser", {}, { input: ["{\n,}", 1] });
    expect(errors).toEqual([failure("JSON_INVALID", "line 2"), failure("PACKET_TYPE", "text or bytes")]);
  });
});

describe("tpl_regex_matcher", () => {
  it("gives the first match with its groups, or the text that has none", async () => {
    const config = { pattern: "(?<key>[a-z]+)=(?<value>\\d+)?", flags: "i" };
    expect(await run("tpl_regex_matcher", config, { input: ["A= b=2", "-"] })).toMatchObject({
      matched: [true, false],
      matches: [["A="]],
      groups: [{ key: "A", value: null }],
      unmatched: ["-"],
    });
  });

  it.each(["\\d+", "a*", "\\b\\w", "^.", "é|😀"])(
    "finds every match of %s as JavaScript does",
    async (pattern) => {
      const text = "aa 12 é😀 b3";
      const { matches } = await run("tpl_regex_matcher", { pattern, global: true }, { input: [text] });
      const expected = [...text.matchAll(new RegExp(pattern, "gu"))].map(({ 0: match, index }) => ({
        index,
        match,
        groups: {},
      }));
      expect(matches).toEqual([expected]);
    },
  );

  it("is not slowed by a pattern that would backtrack, and refuses a search that could take too long", async () => {
    const input = [`${"a".repeat(300_000)}!`];
    expect((await run("tpl_regex_matcher", { pattern: "^(a+)+$" }, { input })).matched).toEqual([false]);
    const { errors } = await run("tpl_regex_matcher", { pattern: "(a?){1000}b" }, { input });
    expect(errors).toEqual([failure("LIMIT_EXCEEDED", "split the text")]);
  });
});

describe("tpl_date_time", () => {
  const parse = (config, ...input) => run("tpl_date_time", { operation: "parse", ...config }, { input });

  it("tells the time by the host's clock", async () => {
    const node = await startNode("tpl_date_time", { operation: "epoch" }, { now: 86_401_500 });
    await node.send("input", null);
    await node.end();
    expect(node.values("timestamp")).toEqual([86_401]);
    expect(node.values("output")).toMatchObject([{ iso: "1970-01-02T00:00:01.500Z", day: "02", weekday: 5 }]);
  });

  it.each([
    [{ timezone: "Europe/Berlin", add: "P1D" }, "2026-03-28 12:00:00", "2026-03-29T12:00:00.000+02:00"],
    [{ add: "P1M", format: "%F" }, "2026-01-31", "2026-02-28"],
    [{ add: "-PT90M", format: "%Y-%m-%dT%H:%M:%S%.3fZ" }, 5_400_250, "1970-01-01T00:00:00.250Z"],
    [
      { startOf: "week", format: "%A, %-d %B: 100%% o'clock" },
      "Sun, 01 Mar 2026 10:00:00 GMT",
      "Monday, 23 February: 100% o'clock",
    ],
    [{ inputFormat: "%d.%m.%Y um %H:%M", format: "%F %R" }, "1.3.2026 um 9:05", "2026-03-01 09:05"],
    [{ inputFormat: "%Y%m%d", format: "%F" }, 20260301, "2026-03-01"],
    [{ inputFormat: "%s", format: "%F %s" }, "86400", "1970-01-02 86400"],
  ])("reads, moves and writes with %j", async (config, input, formatted) => {
    expect(await parse(config, input)).toMatchObject({ formatted: [formatted], errors: [] });
  });

  it("formats one field of a row", async () => {
    expect((await parse({ field: "day", format: "%Y-%m" }, { day: "2026-03-09", n: 1 })).output).toEqual([
      { day: "2026-03", n: 1 },
    ]);
  });

  it("guesses no date", async () => {
    const bad = ["01/03/2026", "2026-02-30", "0930", "", null, 1e30];
    expect((await parse({}, ...bad)).errors).toEqual(bad.map(() => failure("DATE_INVALID", "inputFormat")));
  });
});
