/** `module.export` under `cases/`: a function that measures one figure in a process of its own. */
export type CaseName = `${string}.${string}`;

export type Need =
  "Rust" | "Python" | "Redis" | "peers" | "Rust and peers" | "API documents" | "--rust-reflow";

export interface Row {
  readonly work: string;
  readonly ours: CaseName;
  readonly unit: string;
  /** What ours is divided by. Without it, the row is judged by its own figure. */
  readonly beside?: readonly [name: string, CaseName];
  /** What the result must reach, and what it is hoped to. With `atMost`, lower is better. */
  readonly must?: number;
  readonly goal?: number;
  readonly atMost?: true;
  /** What it stands beside is a part of its own work, and no rival. */
  readonly ceiling?: true;
  readonly needs?: Need;
}

const unit = "packets/s";
const CHAIN = { work: "chain of 10 synchronous actors", ours: "graphs.chain", unit } as const;
const FLOW_PEER = { ...CHAIN, must: 25, goal: 50, needs: "peers" } as const;
const BESIDE_NOFLO = { unit, must: 5, goal: 15, needs: "peers" } as const;
const BESIDE_BULLMQ = {
  unit: "steps/s",
  beside: ["bare BullMQ jobs", "durable-redis.bareJobs"],
  must: 0.5,
  ceiling: true,
  needs: "Redis",
} as const;
const THUMBNAILS = {
  work: "thumbnails of 12-megapixel JPEGs, native media pack",
  ours: "thumbnails.native",
  unit: "photos/s",
  needs: "Rust and peers",
} as const;
const TRACING = { unit: "times as long", must: 1.1, atMost: true } as const;
const JSON_MESSAGES = "one JSON WebSocket message per packet";
const EXTISM_JSON = "one Extism JSON call per packet";

export const ROWS: readonly Row[] = [
  { ...CHAIN, beside: ["Node object streams", "node-streams.chain"], must: 1.5, goal: 2.5 },
  { ...FLOW_PEER, beside: ["NoFlo", "noflo.chain"] },
  { ...FLOW_PEER, beside: ["Node-RED", "node-red.chain"] },
  { ...FLOW_PEER, beside: ["Flowcraft", "flowcraft.chain"] },
  {
    ...BESIDE_NOFLO,
    work: "chain of 10 asynchronous actors",
    ours: "graphs.asyncChain",
    beside: ["NoFlo", "noflo.asyncChain"],
  },
  { ...BESIDE_NOFLO, work: "fan-out to 8", ours: "graphs.fanOut", beside: ["NoFlo", "noflo.fanOut"] },
  { ...BESIDE_NOFLO, work: "two-input join", ours: "graphs.join", beside: ["NoFlo", "noflo.join"] },
  {
    work: "chain of 10 passthroughs",
    ours: "graphs.passthroughs",
    unit,
    beside: ["the Rust Reflow, through its Python SDK", "rust-reflow.passthroughs"],
    needs: "--rust-reflow",
  },
  {
    work: "integers through a native pack actor",
    ours: "hops.native",
    unit,
    beside: ["one Node-API call with objects per packet", "napi.objectCalls"],
    must: 5,
    goal: 12,
    needs: "Rust",
  },
  {
    work: "integers through a WASM pack actor",
    ours: "hops.wasm",
    unit,
    beside: [EXTISM_JSON, "extism.jsonCalls"],
    must: 50,
    goal: 120,
  },
  {
    work: "short strings through a WASM pack actor",
    ours: "hops.wasmStrings",
    unit,
    beside: [EXTISM_JSON, "extism.strings"],
  },
  {
    work: "small objects through a WASM pack actor",
    ours: "hops.wasmObjects",
    unit,
    beside: [EXTISM_JSON, "extism.objects"],
  },
  { work: "short strings through a native pack actor", ours: "hops.nativeStrings", unit, needs: "Rust" },
  { work: "small objects through a native pack actor", ours: "hops.nativeObjects", unit, needs: "Rust" },
  {
    work: "1 MiB payloads through a WASM pack actor",
    ours: "hops.wasmPayloads",
    unit,
    beside: ["Extism `plugin.call`", "extism.payloads"],
    must: 15,
    goal: 40,
  },
  {
    work: "integers through a WASM actor in `worker` mode",
    ours: "hops.worker",
    unit,
    beside: ["Extism `runInWorker`", "extism.workerCalls"],
    must: 100,
    goal: 300,
  },
  { work: "integers through a WASM actor in `process` mode", ours: "hops.process", unit },
  {
    work: "CPU-bound pack, 2 replicas",
    ours: "replicas.two",
    unit,
    beside: ["1 replica", "replicas.one"],
    must: 1.7,
    goal: 1.9,
  },
  {
    work: "word count of 50 MB, native text pack",
    ours: "word-count.native",
    unit: "MB/s",
    beside: ["TypeScript actors", "word-count.typescript"],
    must: 2,
    goal: 5,
    needs: "Rust",
  },
  {
    work: "word count of 50 MB, WASM text pack",
    ours: "word-count.wasm",
    unit: "MB/s",
    beside: ["TypeScript actors", "word-count.typescript"],
  },
  { ...THUMBNAILS, beside: ["Jimp", "thumbnails.jimp"], must: 5 },
  { ...THUMBNAILS, beside: ["sharp", "thumbnails.sharp"] },
  {
    ...THUMBNAILS,
    work: "thumbnails from JPEGs decoded in full, native media pack",
    ours: "thumbnails.nativeInFull",
    beside: ["Jimp", "thumbnails.jimp"],
  },
  {
    ...THUMBNAILS,
    work: "thumbnails of 12-megapixel JPEGs, WASM media pack",
    ours: "thumbnails.wasm",
    beside: ["Jimp", "thumbnails.jimp"],
  },
  {
    work: "warm load from a 60 MB, five-triple bundle",
    ours: "loading.bundle",
    unit: "ms",
    beside: ["hashing and opening that one binary", "loading.binary"],
    must: 2,
    goal: 1.2,
    atMost: true,
    needs: "Rust",
  },
  {
    work: "load of an API pack with 1,000 operations",
    ours: "api-packs.thousand",
    unit: "ms",
    beside: ["10 operations", "api-packs.ten"],
    must: 3,
    atMost: true,
    ceiling: true,
    needs: "API documents",
  },
  {
    work: "`reflow run` of a small graph with one pack",
    ours: "start-up.reflowRun",
    unit: "ms",
    beside: ["`node -e 0`", "start-up.bareNode"],
    must: 4,
    goal: 2,
    atMost: true,
  },
  {
    work: "p99 latency of a lone packet through 10 actors",
    ours: "latency.lonePacket",
    unit: "ms",
    must: 1,
    atMost: true,
  },
  {
    work: "p99 event-loop delay under full load",
    ours: "latency.eventLoop",
    unit: "ms",
    must: 10,
    atMost: true,
  },
  {
    work: "memory per idle actor, at 100,000",
    ours: "scale.bytesPerActor",
    unit: "bytes",
    must: 1024,
    atMost: true,
  },
  {
    work: "start-up of 100,000 nodes",
    ours: "scale.largeStart",
    unit: "ms",
    beside: ["10,000 nodes", "scale.smallStart"],
    must: 12,
    atMost: true,
  },
  {
    work: "memory of 100,000 nodes",
    ours: "scale.largeMemory",
    unit: "MiB",
    beside: ["10,000 nodes", "scale.smallMemory"],
    must: 12,
    atMost: true,
  },
  {
    work: "load, validate and analyse a chain of 100,000 nodes",
    ours: "toolkit.largeCheck",
    unit: "ms",
    beside: ["10,000 nodes", "toolkit.smallCheck"],
    must: 15,
    atMost: true,
  },
  {
    work: "build, edit and undo in a chain of 100,000 nodes",
    ours: "toolkit.largeEdits",
    unit: "ms",
    beside: ["10,000 nodes", "toolkit.smallEdits"],
    must: 15,
    atMost: true,
  },
  {
    work: "peak memory, 10 million packets into a slow consumer",
    ours: "memory.tenMillion",
    unit: "MiB",
    beside: ["1 million packets", "memory.oneMillion"],
    must: 1.25,
    atMost: true,
  },
  {
    work: "peak memory, the same with only 1,000 different texts",
    ours: "memory.tenMillionOfFewTexts",
    unit: "MiB",
    beside: ["1 million packets", "memory.oneMillionOfFewTexts"],
    must: 1.25,
    atMost: true,
  },
  {
    work: "500 MB CSV through load, parse, filter and aggregate",
    ours: "csv.graph",
    unit: "s",
    beside: ["a hand-written loop over the same parser", "csv.loop"],
    must: 1.5,
    atMost: true,
  },
  {
    work: "peak memory, 500 MB CSV",
    ours: "csv.largeMemory",
    unit: "MiB",
    beside: ["50 MB", "csv.smallMemory"],
    must: 1.25,
    atMost: true,
  },
  { work: "integers through a JavaScript script", ours: "scripts.javascript", unit },
  { work: "integers through a Python script", ours: "scripts.python", unit, needs: "Python" },
  {
    work: "layout of 1,000 nodes",
    ours: "layout.ours",
    unit: "ms",
    beside: ["elkjs alone, with its default options", "layout.bareElk"],
    must: 1.25,
    goal: 1,
    atMost: true,
  },
  {
    work: "durable steps on SQLite, one after another",
    ours: "durable-sqlite.steps",
    unit: "steps/s",
    beside: ["bare transactions", "durable-sqlite.bareTransactions"],
    must: 0.5,
    ceiling: true,
  },
  {
    work: "cost of a durable step in a run of 10,000",
    ours: "durable-sqlite.longRun",
    unit: "µs",
    beside: ["a run of 1,000", "durable-sqlite.shortRun"],
    must: 1.1,
    atMost: true,
  },
  { ...BESIDE_BULLMQ, work: "durable steps on Redis, 1,000 runs of 20", ours: "durable-redis.chains" },
  { ...BESIDE_BULLMQ, work: "durable steps on Redis, one batch of 20,000", ours: "durable-redis.batch" },
  {
    work: "CPU-bound durable steps, 2 workers",
    ours: "durable-redis.twoWorkers",
    unit: "steps/s",
    beside: ["1 worker", "durable-redis.oneWorker"],
    must: 1.7,
    needs: "Redis",
  },
  {
    work: "small executions on the server",
    ours: "server.executions",
    unit: "requests/s",
    beside: ["a bare Fastify JSON route", "server.bareRoute"],
    must: 0.3,
    ceiling: true,
  },
  {
    work: "peak memory of the server, 100,000 executions",
    ours: "server.memoryAfterMany",
    unit: "MiB",
    beside: ["25,000 executions", "server.memoryAfterFew"],
    must: 1.25,
    atMost: true,
  },
  {
    work: "integers through a remote actor",
    ours: "remote.ourIntegers",
    unit,
    beside: [JSON_MESSAGES, "remote.jsonIntegers"],
    must: 5,
  },
  {
    work: "small objects through a remote actor",
    ours: "remote.ourObjects",
    unit,
    beside: [JSON_MESSAGES, "remote.jsonObjects"],
    must: 5,
  },
  {
    work: "round trip of a lone packet through a remote actor",
    ours: "remote.lonePacket",
    unit: "µs",
    beside: ["a bare WebSocket", "remote.bareRoundTrip"],
    must: 2,
    atMost: true,
  },
  { ...TRACING, work: "tracing off, synchronous chain", ours: "tracing.off", must: 1.05 },
  { ...TRACING, work: "tracing 1% of the word count", ours: "tracing.wordCount" },
  { ...TRACING, work: "tracing 1% of the asynchronous chain", ours: "tracing.asyncChain" },
  { ...TRACING, work: "tracing 1% of the synchronous chain", ours: "tracing.chain" },
  {
    work: "tracing every packet, for each stored event",
    ours: "tracing.perEvent",
    unit: "µs",
    must: 5,
    atMost: true,
  },
];
