// Runs the bundle beside this file. Compiling it takes longer than Node takes to start, so the compiled code is kept
// beside it too, where that can be written. Whoever could change that file could change the bundle as well.
const { readFileSync, renameSync, rm, statSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");
const { crc32 } = require("node:zlib");

const WARM_MS = 500;
const bundle = __filename.replace(/\.cjs$/, ".bundle.cjs");
const args = process.argv.slice(2);
// A cache has only the functions that its first run called. So each command has its own, and another for packs.
const isCommand = /^[a-z]+$/.test(args[0] ?? "") && !args.includes("--help") && !args.includes("-h");
const use = isCommand ? `${args[0]}${args.includes("--pack") ? "-pack" : ""}.` : "";
const cache = `${bundle}.${use}${process.versions.node}-${process.arch}.cache`;
const { size, mtimeMs } = statSync(bundle);
// The engine itself compares only the source's length, and crashes on damaged code.
const stamp = (code) => Buffer.from(`${size} ${mtimeMs} ${crc32(code)}`.padEnd(64));

function readCache() {
  try {
    const bytes = readFileSync(cache);
    return bytes.subarray(0, 64).equals(stamp(bytes.subarray(64))) ? bytes.subarray(64) : undefined;
  } catch {
    return undefined;
  }
}

const cachedData = readCache();
const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData });

function writeCache() {
  const temporary = `${cache}.${process.pid}.${Math.random()}.cache`;
  process.off("exit", writeCache);
  // A command that fails may have stopped early, or may not exist.
  if (isCommand && process.exitCode) return;
  try {
    writeFileSync(temporary, "");
    const data = script.createCachedData();
    writeFileSync(temporary, Buffer.concat([stamp(data), data]), { flush: true });
    renameSync(temporary, cache);
  } catch {
    // Without a cache it only starts more slowly.
    rm(temporary, () => {});
  }
}

// The engine rejects code that was compiled under other flags.
if (!cachedData || script.cachedDataRejected) {
  // By then the functions that a run needs have been compiled too.
  setTimeout(writeCache, WARM_MS).unref();
  process.on("exit", writeCache);
}
script.runInThisContext()(require, __dirname, (address) => import(address));
