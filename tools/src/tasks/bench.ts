import { execFileSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { buildFixtures } from "../bench/fixtures.js";
import { formatTable, meetsTarget } from "../bench/report.js";
import { type CaseName, ROWS } from "../bench/rows.js";
import { fromRoot } from "../paths.js";

function measure(name: CaseName): number {
  const args = ["--no-warnings", fromRoot("tools/dist/bench/worker.js"), name];
  return Number(
    execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }),
  );
}

/** `npm run bench -- [WORD]… [--repeats N]` runs the rows whose text has one of the words. */
export default async function bench(args: string[]): Promise<void> {
  const options = { repeats: { type: "string", default: "5" } } as const;
  const { values, positionals: words } = parseArgs({ args, options, allowPositionals: true });
  const rows = ROWS.filter(
    (row) => words.length === 0 || words.some((word) => `${row.work} ${row.beside}`.includes(word)),
  );
  await buildFixtures();

  // Each repeat runs every case once, so that a slow spell of the machine hits both sides of a row.
  const figures = new Map(
    rows.flatMap((row) => [row.ours, row.theirs]).map((name) => [name, [] as number[]]),
  );
  for (let repeat = 1; repeat <= Number(values.repeats); repeat++) {
    console.error(`repeat ${repeat} of ${values.repeats}`);
    for (const [name, list] of figures) list.push(measure(name));
  }

  const results = rows.map((row) => ({
    row,
    ours: figures.get(row.ours) ?? [],
    theirs: figures.get(row.theirs) ?? [],
  }));
  console.log(formatTable(results));
  console.log(
    `\nNode ${process.versions.node}, ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}; medians of ${values.repeats} repeats.`,
  );
  if (!results.every(meetsTarget)) process.exitCode = 1;
}
