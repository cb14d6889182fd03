/** `module.export` under `cases/`: a function that measures one figure in a process of its own. */
export type CaseName = `${string}.${string}`;

export interface Row {
  readonly work: string;
  readonly beside: string;
  readonly ours: CaseName;
  readonly theirs: CaseName;
  readonly unit: string;
  /** The least that ours divided by theirs may be; or, with `atMost`, the most. */
  readonly target: number;
  readonly atMost?: true;
}

export const ROWS: readonly Row[] = [
  {
    work: "chain of 10 synchronous actors",
    beside: "Node object streams",
    ours: "chain.actors",
    theirs: "chain.nodeStreams",
    unit: "packets/s",
    target: 1,
  },
  {
    work: "small packets through a WASM pack actor",
    beside: "one Extism JSON call per packet",
    ours: "hops.wasm",
    theirs: "extism.jsonCalls",
    unit: "packets/s",
    target: 20,
  },
  {
    work: "peak memory, 10 million packets into a slow consumer",
    beside: "1 million packets",
    ours: "memory.tenMillion",
    theirs: "memory.oneMillion",
    unit: "MiB",
    target: 1.25,
    atMost: true,
  },
];
