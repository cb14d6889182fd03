import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { Bundle, WASM_TRIPLE } from "@reflow-ts/bundle/internal";
import { Message } from "reflow-ts";
import { FrameWriter, StreamPart } from "reflow-ts/abi";
import { fromRoot } from "../paths.js";
import { succeeds } from "../processes.js";
import type { ParserName } from "./parsers.js";

const SYSTEMS = [
  "x86_64-unknown-linux-gnu",
  "armv7-unknown-linux-gnueabihf",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
];

function frames(): Uint8Array[] {
  const nested = { text: "héllo", list: [1, 2n ** 60n, 0.5, null, true, [Uint8Array.of(1, 2)]] };
  const messages = [
    nested,
    Message.event(nested),
    Message.flow(),
    Message.error("e"),
    new StreamPart({ kind: "data", data: Uint8Array.of(1) }, 3),
  ];
  return [
    ...messages.map((message) => new FrameWriter().packet(0, message).log("info", "a log").done()),
    new FrameWriter().packet(0, "a").packet(0, "héllo, wörld").done().done().packet(0, "").done(),
    new FrameWriter().packet(0, 1).done().packet(0, 2).done().enough(1).fail("a reason").more(7),
  ].map((writer) => writer.finish().slice());
}

/** An x86-64 library that is only its header. It is the one sound sample where there is no compiler. */
function emptyElf(): Uint8Array {
  const header = Buffer.alloc(64);
  header.write("\x7fELF\x02\x01\x01", "latin1");
  header.writeUInt16LE(3, 16);
  header.writeUInt16LE(62, 18);
  return header;
}

/** Small libraries for other systems, and one for this system that uses its C library. */
function libraries(): Uint8Array[] {
  if (!succeeds("clang", ["--version"]) || !succeeds("ld.lld", ["--version"])) return [];
  const output = fromRoot("build/fuzz/library");
  mkdirSync(fromRoot("build/fuzz"), { recursive: true });
  const compile = (flags: string[], input: string): Uint8Array => {
    execFileSync("clang", ["-shared", "-x", "c", "-", "-o", output, ...flags], { input });
    return readFileSync(output);
  };
  const foreign = SYSTEMS.map((system) =>
    compile(
      [
        "-target",
        system,
        "-nostdlib",
        "-fuse-ld=lld",
        ...(system.includes("windows") ? ["-Wl,-noentry"] : []),
      ],
      "int f() { return 1; }",
    ),
  );
  return [...foreign, compile(["-fPIC"], 'int puts(const char *); int f() { return puts(""); }')];
}

/** The sound files that each parser's inputs are made from. */
export function samples(): Record<ParserName, Uint8Array[]> {
  const bytes = readFileSync(fromRoot("test/released/project-1/index/abi.conformance-1.0.0.rflpack"));
  const bundle = new Bundle(bytes);
  const module = bundle.read(bundle.manifest.targets[WASM_TRIPLE]?.file as string);
  const universal = Buffer.from("cafebabe000000010100000c000000000000001c0001000000000000", "hex");
  const thin = libraries();
  const machO = thin[2];
  if (machO) universal.writeUInt32BE(machO.length, 20);
  return {
    frames: frames(),
    pipes: frames(),
    manifests: [bundle.read("manifest.json")],
    signatures: [bundle.read("signatures.json")],
    bundles: [bytes],
    headers: [
      module.subarray(0, 64),
      emptyElf(),
      ...thin,
      ...(machO ? [Buffer.concat([universal, machO])] : []),
    ],
    modules: [module],
  };
}
