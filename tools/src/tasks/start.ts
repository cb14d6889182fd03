import { readFileSync, statSync } from "node:fs";
import { basename, relative, resolve } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { checkEncoding, openInput, readLines } from "@reflow-ts/cli/internal";
import { Graph, loadPack, Network, ReflowError } from "reflow-ts";
import { MOBY_DICK } from "../moby-dick.js";
import { buildTextPack } from "../packs.js";
import { fromRoot } from "../paths.js";
import { runScript } from "../processes.js";

const GRAPH = "examples/word-count.graph.json";

type Ranking = readonly { word: string; count: number }[];

async function countWords(
  pack: string,
  target: string,
  file: string,
  encoding: string | undefined,
): Promise<Ranking> {
  const loaded = await loadPack(pack, { target });
  const network = Network.fromGraph(Graph.fromJson(readFileSync(fromRoot(GRAPH))));
  const results = network.outputs("count", "out");
  const started = performance.now();
  await network.start();
  for await (const lines of readLines(await openInput(file), file, encoding)) {
    // Some systems save an accent as a separate mark, at which text.words would end the word.
    await network.feed(
      "words",
      "in",
      lines.map((line) => line.normalize()),
    );
  }
  await network.end();
  const seconds = (performance.now() - started) / 1000;
  await loaded.unload();

  const megabytes = statSync(file).size / 1e6;
  const kind = target.startsWith("wasm") ? "WASM" : "native";
  console.log(
    `\n${kind} (${loaded.target}): ${megabytes.toFixed(2)} MB in ${Math.round(seconds * 1000)} ms, ${(megabytes / seconds).toFixed(1)} MB/s`,
  );
  const ranking = (await results.next()).value.data as Ranking;
  for (const { word, count } of ranking) console.log(`${String(count).padStart(9)}  ${word}`);
  return ranking;
}

async function demonstrate(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    options: { encoding: { type: "string" } },
    allowPositionals: true,
  });
  const encoding = values.encoding === undefined ? undefined : checkEncoding(values.encoding);
  // npm runs scripts in the package's root, and notes in INIT_CWD where the user was.
  const file = positionals[0] === undefined ? MOBY_DICK : resolve(process.env.INIT_CWD ?? "", positionals[0]);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new ReflowError("FILE_UNREADABLE", `cannot read ${file}: there is no such file`, {
      hint: "give the path of a text file",
    });
  }

  const pack = await buildTextPack();
  const shownPath = relative(fromRoot(""), pack.file);
  console.log(`\n$ reflow-pack inspect ${shownPath}`);
  runScript("bin/reflow-pack.js", ["inspect", shownPath]);

  console.log(
    `\nCounting the words of ${file === MOBY_DICK ? "Moby Dick" : basename(file)} through ${GRAPH}`,
  );
  const rankings: Ranking[] = [];
  const nativeFirst = pack.targets.toSorted(
    (a, b) => Number(a.startsWith("wasm")) - Number(b.startsWith("wasm")),
  );
  for (const target of nativeFirst) rankings.push(await countWords(pack.file, target, file, encoding));
  if (rankings.length === 1)
    console.log("\nOnly the WASM build ran, because there is no Rust toolchain here.");
  else if (!isDeepStrictEqual(rankings[0], rankings[1]))
    throw new Error("the native and WASM builds disagree");
}

export default async function start(args: string[]): Promise<void> {
  try {
    await demonstrate(args);
  } catch (error) {
    const wrongUsage = (error as NodeJS.ErrnoException).code?.startsWith("ERR_PARSE_ARGS");
    if (!(error instanceof ReflowError || wrongUsage)) throw error;
    console.error(
      wrongUsage ? "usage: npm start -- [FILE] [--encoding NAME]" : `error: ${(error as Error).message}`,
    );
    process.exit(wrongUsage ? 2 : 1);
  }
}
