import { describe, expect, it } from "vitest";
import { Message, Network } from "../../../../dist/index.js";
import { manualClock } from "../../../core/test/support.js";
import { bareActor, failure, range, run, startNode } from "./support.js";

const HOUR = 3_600_000;

/** A clock whose timers are all late by `late` ms, and on which long waits pass at once. */
async function firings(id, config, start, late = 0) {
  let now = Date.parse(start);
  const waits = [];
  const after = (ms, callback) => {
    waits.push(ms);
    const timer = setImmediate(() => {
      now += ms + late;
      callback();
    });
    return () => clearImmediate(timer);
  };
  const net = new Network({ clock: { now: () => now, after } }).addNode("t", id, config);
  const outputs = net.outputs("t", "trigger");
  await net.start();
  await net.end();
  const times = [];
  for await (const { data } of outputs) times.push(data.timestamp);
  expect(waits.every((ms) => ms < 2 ** 31)).toBe(true);
  return times;
}

describe("tpl_interval_trigger", () => {
  it("starts by itself, is not doubled by a packet, and holds the run open until it is done", async () => {
    const node = await startNode("tpl_interval_trigger", { interval: 100, maxExecutions: 3 });
    await node.send("start", Message.flow());
    const ending = node.end();
    await node.advance(1000);
    await ending;
    expect(node.times("trigger")).toEqual([0, 100, 200]);
    expect(node.values("trigger")[2]).toEqual({ timestamp: "1970-01-01T00:00:00.200Z", executionCount: 3 });
  });

  it("waits for a packet when told to, and can then be started again", async () => {
    const config = {
      interval: 1,
      intervalUnit: "seconds",
      maxExecutions: 2,
      autoStart: false,
      startImmediately: false,
    };
    const node = await startNode("tpl_interval_trigger", { ...config, payload: `{"n": \${executionCount}}` });
    for (const _ of range(2)) await node.advance(5000).then(() => node.send("start", 1, 1));
    await node.advance(5000);
    await node.end();
    expect(node.timed("trigger")).toEqual([
      [6000, { n: 1 }],
      [7000, { n: 2 }],
      [11000, { n: 1 }],
      [12000, { n: 2 }],
    ]);
    expect((await run("tpl_interval_trigger", config, {})).trigger).toEqual([]);
  });

  it("does not drift when its timers are late", async () => {
    const times = await firings(
      "tpl_interval_trigger",
      { interval: 100, maxExecutions: 4 },
      "2026-01-01Z",
      7,
    );
    expect(times.map((time) => time.slice(-4, -1))).toEqual(["007", "107", "207", "307"]);
  });

  it("pauses for a full receiver, and does not catch up afterwards", async () => {
    const clock = manualClock();
    const net = new Network({ clock, inboxSize: 2 }).addNode("t", "tpl_interval_trigger", { interval: 100 });
    const outputs = net.outputs("t", "trigger");
    await net.start();
    await clock.advance(1050);
    const times = [];
    const reading = (async () => {
      for await (const { data } of outputs) times.push(Date.parse(data.timestamp));
    })();
    await clock.advance(200);
    await net.shutdown();
    await reading;
    expect(times).toEqual([0, 100, 1100, 1200]);
  });
});

describe("tpl_cron_trigger", () => {
  const berlin = (cronExpression, start, maxExecutions = 3) =>
    firings("tpl_cron_trigger", { cronExpression, timezone: "Europe/Berlin", maxExecutions }, start);
  const short = (times) => times.map((time) => time.slice(5, 16));

  it("fires once a day across both changes of the clocks", async () => {
    expect(short(await berlin("30 2 * * *", "2026-03-28Z"))).toEqual([
      "03-28T01:30",
      "03-29T01:00",
      "03-30T00:30",
    ]);
    expect(short(await berlin("30 2 * * *", "2026-10-24Z"))).toEqual([
      "10-24T00:30",
      "10-25T00:30",
      "10-26T01:30",
    ]);
  });

  it("keeps firing through the hour that comes twice", async () => {
    const expected = ["00:30", "01:00", "01:30", "02:00"].map((time) => `10-25T${time}`);
    expect(short(await berlin("*/30 * * * *", "2026-10-25T00:10Z", 4))).toEqual(expected);
  });

  it("does not fire for a time that has passed when it starts in that hour", async () => {
    expect(short(await berlin("30 2 * * *", "2026-10-25T01:10Z", 1))).toEqual(["10-26T01:30"]);
  });

  it("waits longer than a timer can", async () => {
    const config = { commonSchedules: "First day of month", maxExecutions: 1 };
    expect(await firings("tpl_cron_trigger", config, "2026-01-02Z")).toEqual(["2026-02-01T00:00:00.000Z"]);
  });
});

/** Sends each value at its time, and ends the input at the time of `end`. */
async function timeline(id, config, times, end, policy) {
  const node = await startNode(id, config, { policy });
  let now = 0;
  for (const [value, time] of times.entries()) {
    await node.advance(time - now);
    now = time;
    await node.send(id === "tpl_delay" ? "input" : "in", value);
  }
  await node.advance(end - now);
  const ending = node.end();
  await node.advance(HOUR);
  await ending;
  expect([node.errors, node.timers.size]).toEqual([[], 0]);
  return node
    .timed(node.names[0])
    .map(([time, value]) => `${time}:${value}`)
    .join(" ");
}

describe("components with timers", () => {
  it.each([
    ["tpl_delay", { delayMs: 100 }, [0, 10], 20, "100:0 200:1"],
    ["tpl_delay", { delayMs: 100 }, [0, 10], 20, "100:0 110:1", { concurrency: 9 }],
    [
      "tpl_throttle",
      { limit: 2, intervalMs: 100 },
      [0, 30, 40, 40, 40, 400],
      400,
      "0:0 30:1 100:2 130:3 200:4 400:5",
    ],
    ["tpl_throttle", { intervalMs: 100, mode: "drop" }, [0, 99, 100], 100, "0:0 100:2"],
    ["tpl_debounce", { waitMs: 100 }, [0, 90, 300], 310, "190:1 310:2"],
    ["tpl_debounce", { waitMs: 100 }, [0, 90, 300], 310, "190:1 310:2", { timeoutMs: 5 }],
    ["tpl_debounce", { waitMs: 100, maxWaitMs: 150 }, [0, 80, 140, 200], 999, "150:2 300:3"],
    ["tpl_debounce", { waitMs: 100, key: "$ % 2" }, [0, 10, 50], 999, "110:1 150:2"],
    ["tpl_batch", { size: 3, maxWaitMs: 100 }, [0, 1, 2, 50, 60, 200], 210, "2:0,1,2 150:3,4 210:5"],
    ["tpl_window", { durationMs: 100 }, [10, 99, 100, 550], 560, "100:0,1 200:2 560:3"],
    ["tpl_window", { durationMs: 200, stepMs: 100 }, [10, 110, 710], 850, "100:0 200:0,1 300:1 800:2"],
    ["tpl_window", { size: 2 }, [0, 1, 2, 3, 4], 9, "1:0,1 3:2,3 9:4"],
    ["tpl_window", { size: 3, step: 1 }, [0, 1, 2, 3], 9, "2:0,1,2 3:1,2,3"],
  ])(
    "%s with %j sends at the right times and loses nothing at the end",
    async (id, config, times, end, expected, policy) => {
      expect(await timeline(id, config, times, end, policy)).toBe(expected);
    },
  );

  it.each([
    ["tpl_interval_trigger", {}, "start"],
    ["tpl_cron_trigger", { cronExpression: "@daily" }, "start"],
    ["tpl_delay", {}, "input"],
    ["tpl_throttle", {}, "in"],
    ["tpl_debounce", {}, "in"],
    ["tpl_batch", { maxWaitMs: 10 }, "in"],
    ["tpl_window", { durationMs: 10 }, "in"],
  ])("%s leaves no timer behind at a shutdown", async (id, config, port) => {
    const node = await startNode(id, config);
    await node.send(port, 1, 2);
    expect(node.timers.size).toBe(1);
    await node.net.shutdown();
    expect(node.timers.size).toBe(0);
  });
});

describe("a new config", () => {
  it("changes the pace of a trigger that is waiting", async () => {
    const { actor, tick, sent, clock } = await bareActor("tpl_interval_trigger", { interval: HOUR });
    await clock.advance(150);
    await actor.reconfigure({ interval: 100, maxExecutions: 3 }, tick());
    await clock.advance(1000);
    expect(sent.map(([time]) => time)).toEqual([0, 200, 300]);
  });

  it.each([
    ["tpl_batch", {}, { maxWaitMs: 50 }],
    ["tpl_debounce", { waitMs: HOUR }, { waitMs: 50 }],
  ])("applies to what %s holds", async (id, before, after) => {
    const { actor, tick, sent, clock } = await bareActor(id, before);
    actor.run(tick(0, 1));
    await actor.reconfigure(after, tick());
    await clock.advance(100);
    expect(sent.map(([time]) => time)).toEqual([50]);
  });

  it.each([
    ["tpl_aggregate", {}, { groupBy: "a" }, "holds packets"],
    ["tpl_sort", { by: "a" }, { by: "b" }, "holds packets"],
    ["tpl_window", { size: 5 }, { durationMs: 5 }, "holds packets"],
    ["tpl_switch", { cases: { x: "a" } }, { cases: { y: "a" } }, "ports"],
  ])("is refused by %s when it would not fit", async (id, before, after, text) => {
    const { actor, tick } = await bareActor(id, before);
    actor.run(tick(0, { a: 1 }));
    await expect(async () => actor.reconfigure(after, tick())).rejects.toEqual(
      failure("CONFIG_INVALID", text),
    );
    await actor.reconfigure(before, tick());
    expect(structuredClone(actor.snapshot())).toEqual(actor.snapshot());
  });
});
