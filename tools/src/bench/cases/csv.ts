import { createReadStream, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import Papa from "papaparse";
import { Graph, runGraph } from "reflow-ts";
import { fromRoot } from "../../paths.js";
import { check } from "../measure.js";

type Totals = Map<string, { orders: number; revenue: number }>;

const REGIONS = ["north", "south", "east", "west", "central", "islands", "overseas", "online"];
const CUSTOMERS = [
  "Harbour Books",
  '"Okafor, Reyes & Co"',
  "Café Lumière",
  "Tanaka Cycles",
  "Mesa Verde Farm",
];
const STATUSES = ["paid", "paid", "paid", "cancelled", "refunded"];
const ROWS_PER_WRITE = 10_000;

function count(totals: Totals, region: string, revenue: number): void {
  const total = totals.get(region);
  if (total) {
    total.orders++;
    total.revenue += revenue;
  } else {
    totals.set(region, { orders: 1, revenue });
  }
}

const summary = (totals: Totals): string =>
  [...totals].map(([region, { orders, revenue }]) => `${region} ${orders} ${revenue}`).join("\n");

/** Writes the orders, and beside them their totals. Prices are in quarters, so that every way to add them is exact. */
async function generate(path: string, megabytes: number): Promise<void> {
  let seed = 20261220;
  const random = (below: number): number => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  const pick = (names: readonly string[]): string => names[random(names.length)] as string;
  const totals: Totals = new Map();
  const row = (order: number): string => {
    const [region, status, quantity, price] = [
      pick(REGIONS),
      pick(STATUSES),
      1 + random(40),
      random(4000) / 4,
    ];
    if (status === "paid" && price > 100) count(totals, region, quantity * price);
    const date = `2026-0${1 + random(9)}-${10 + random(18)}`;
    return `${order},${date},${region},${pick(CUSTOMERS)},${status},${quantity},${price.toFixed(2)}\n`;
  };
  const file = await open(`${path}.tmp`, "w");
  await file.writeFile("order,date,region,customer,status,quantity,price\n");
  for (let first = 0; (await file.stat()).size < megabytes * 1e6; first += ROWS_PER_WRITE) {
    await file.writeFile(Array.from({ length: ROWS_PER_WRITE }, (_, at) => row(first + at)).join(""));
  }
  await file.close();
  writeFileSync(`${path}.totals`, summary(totals));
  renameSync(`${path}.tmp`, path);
}

async function throughGraph(path: string): Promise<Totals> {
  const graph = new Graph()
    .addNode("load", "tpl_file_load", { path, as: "stream" })
    .addNode("parse", "tpl_csv_parse", { types: { quantity: "integer", price: "number" } })
    .addNode("filter", "tpl_filter", { expression: "status = 'paid' and price > 100" })
    .addNode("totals", "tpl_aggregate", {
      groupBy: "region",
      aggregates: { orders: "count()", revenue: "sum(quantity * price)" },
    })
    .addConnection("load", "output", "parse", "in")
    .addConnection("parse", "out", "filter", "input")
    .addConnection("filter", "output", "totals", "in")
    .addOutport("out", "totals", "out");
  const rows = (await runGraph(graph)).out as { region: string; orders: number; revenue: number }[];
  return new Map(rows.map((row) => [row.region, row]));
}

/** The parser's quickest documented way: a chunk at a time, with rows as arrays and no checks. */
function byHand(path: string): Promise<Totals> {
  const totals: Totals = new Map();
  return new Promise((resolve, reject) => {
    Papa.parse<string[]>(createReadStream(path, "utf8"), {
      delimiter: ",",
      newline: "\n",
      chunk({ data }) {
        for (const row of data) {
          if (row[4] !== "paid") continue;
          const price = Number(row[6]);
          if (price > 100) count(totals, row[2] as string, Number(row[5]) * price);
        }
      },
      complete: () => resolve(totals),
      error: reject,
    });
  });
}

async function measure(
  megabytes: number,
  work: (path: string) => Promise<Totals>,
): Promise<{ seconds: number; peakMiB: number }> {
  const path = fromRoot(`build/bench/orders-${megabytes}.csv`);
  mkdirSync(fromRoot("build/bench"), { recursive: true });
  if (!existsSync(path)) await generate(path, megabytes);
  let peak = 0;
  // Sampled, because on Linux `maxRSS` starts at that of the parent process.
  const sampler = setInterval(() => {
    peak = Math.max(peak, process.memoryUsage.rss());
  }, 20);
  const started = performance.now();
  const totals = await work(path).finally(() => clearInterval(sampler));
  const seconds = (performance.now() - started) / 1000;
  check(summary(totals), readFileSync(`${path}.totals`, "utf8"));
  return { seconds, peakMiB: peak / 2 ** 20 };
}

export const graph = async (): Promise<number> => (await measure(500, throughGraph)).seconds;
export const loop = async (): Promise<number> => (await measure(500, byHand)).seconds;
export const largeMemory = async (): Promise<number> => (await measure(500, throughGraph)).peakMiB;
export const smallMemory = async (): Promise<number> => (await measure(50, throughGraph)).peakMiB;
