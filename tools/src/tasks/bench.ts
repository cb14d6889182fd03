import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { drawChart } from "../bench/chart.js";
import { buildFixtures, hasRust } from "../bench/fixtures.js";
import { formatTable, type Result, reaches } from "../bench/report.js";
import { type CaseName, ROWS, type Row } from "../bench/rows.js";
import { fromRoot } from "../paths.js";
import { succeeds } from "../processes.js";

const OPTIONS = {
  repeats: { type: "string", default: "5" },
  "rust-reflow": { type: "boolean", default: false },
  write: { type: "boolean", default: false },
} as const;

function measure(name: CaseName): number {
  const args = ["--no-warnings", "--expose-gc", fromRoot("tools/dist/bench/worker.js"), name];
  // Reading extra certificates can take longer than Node's whole start, which would hide our own start-up.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: "", REFLOW_PACK_CACHE: fromRoot("build/bench/cache") };
  const output = execFileSync(process.execPath, args, {
    encoding: "utf8",
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const figure = Number(output.trim().split("\n").at(-1));
  if (figure > 0) return figure;
  throw new Error(`${name} gave no figure: ${output}`);
}

/** Each repeat runs every case once, with the two sides of a row next to each other, so that a slow spell hits both. */
function measureAll(rows: readonly Row[], repeats: number): Result[] {
  const names = rows.flatMap(({ ours, beside }) => (beside ? [ours, beside[1]] : [ours]));
  const figures = new Map(names.map((name) => [name, [] as number[]]));
  for (let repeat = 1; repeat <= repeats; repeat++) {
    console.error(`repeat ${repeat} of ${repeats}`);
    for (const [name, list] of figures) list.push(measure(name));
  }
  return rows.map((row) => ({
    row,
    ours: figures.get(row.ours) ?? [],
    theirs: row.beside && figures.get(row.beside[1]),
  }));
}

function writeDocs(report: string, chart: string): void {
  const page = fromRoot("docs/performance.md");
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(/^\| work .*? repeats\.$/ms, () => report),
  );
  writeFileSync(fromRoot("docs/performance.svg"), chart);
}

/** `npm run bench -- [WORD]…` runs the rows whose text has one of the words. `--write` puts the results in the docs. */
export default async function bench(args: string[]): Promise<void> {
  const { values, positionals: words } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const available = {
    Rust: hasRust(),
    Python: succeeds("python3", ["--version"]),
    Redis: succeeds("redis-server", ["--version"]),
    peers: true,
    "API documents": true,
    "Rust and peers": hasRust(),
    "--rust-reflow": values["rust-reflow"],
  };
  const wanted = ROWS.filter(
    ({ work, beside }) => words.length === 0 || words.some((word) => `${work} ${beside?.[0]}`.includes(word)),
  );
  const rows = wanted.filter(({ needs }) => !needs || available[needs]);
  for (const { work, needs } of wanted.filter((row) => !rows.includes(row)))
    console.error(`left out: ${work}, for lack of ${needs}`);
  await buildFixtures(new Set(rows.map(({ needs }) => needs)));

  const results = measureAll(rows, Number(values.repeats));
  const machine = `Node ${process.versions.node}, ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}`;
  const report = `${formatTable(results)}\n\n${machine}; medians of ${values.repeats} repeats.`;
  const chart = drawChart(results);
  console.log(report);
  writeFileSync(fromRoot("build/bench/chart.svg"), chart);
  if (values.write) writeDocs(report, chart);
  if (!results.every((result) => reaches(result, result.row.must))) process.exitCode = 1;
}
