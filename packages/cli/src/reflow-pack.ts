import { type Command, Option } from "commander";
import { repeatable, TRUST_OPTION, withRunOptions } from "./options.js";
import { createProgram, runProgram } from "./program.js";

const program = createProgram("reflow-pack", "Makes, signs, publishes and installs .rflpack bundles.");
const JSON_OPTION = ["--json", "print the result as JSON"] as const;

// Each command's code is imported when it runs, so that none pays for the others.

program
  .command("abi")
  .description("print this host's ABI version and triple")
  .option(...JSON_OPTION)
  .action(async (options) => (await import("./commands/abi.js")).abi(options));

program
  .command("new")
  .description("write a working pack into a folder")
  .argument("<folder>")
  .requiredOption("--lang <language>", "rust, assemblyscript, typescript or c")
  .option("--name <name>", "the pack's name, if not the folder's")
  .option(...JSON_OPTION)
  .action(async (folder, options) => (await import("./commands/new.js")).create(folder, options));

function building(name: string): Command {
  return program
    .command(name)
    .option("--manifest <file>", "the pack's manifest", "Reflow.pack.toml")
    .option("--out-dir <folder>", "where the bundle goes", "target")
    .option("--target <target>", 'build only this triple, "native", "wasm" or "js"; repeatable', repeatable)
    .option(...JSON_OPTION);
}

building("build")
  .description("compile a pack's sources, check its binaries, and write its bundle")
  .action(async (options) => (await import("./commands/build.js")).build(options));

building("test")
  .description("build the pack, and run its cases on every target that this host can run")
  .argument("[file]", "a bundle to test instead of building one")
  .option("--cases <file>", "the cases, if not cases.json beside the manifest")
  .action(async (file, options) => (await import("./commands/test.js")).test(file, options));

withRunOptions(program.command("dev"))
  .description("run a graph on the pack in this folder; when a source changes, build it again and swap it in")
  .option("--manifest <file>", "the pack's manifest", "Reflow.pack.toml")
  .option("--out-dir <folder>", "where the bundle goes", "target")
  .action(async (graph, options) => (await import("./commands/dev.js")).dev(graph, options));

program
  .command("openapi")
  .description("make a pack with a template for each operation of an OpenAPI or Swagger document")
  .argument("<spec>", "the document's path or URL")
  .requiredOption("--name <service>", "as in api_SERVICE_operation and SERVICE_TOKEN")
  .option("--base-url <url>", "the service's address, if not the document's")
  .option("--pack-version <version>", "the pack's version, if not the document's")
  .option("--out-dir <folder>", "where the bundle goes", "target")
  .option(...JSON_OPTION)
  .action(async (spec, options) => (await import("./commands/openapi.js")).openapi(spec, options));

program
  .command("inspect")
  .description("show what a bundle holds and what this host would load, without running it")
  .argument("<file>", "a bundle's path or URL")
  .option(...JSON_OPTION)
  .addOption(new Option("--types", "print TypeScript declarations of its templates").conflicts("json"))
  .action(async (file, options) => (await import("./commands/inspect.js")).inspect(file, options));

program
  .command("unpack")
  .description("check a bundle's digests, and write its files into a folder")
  .argument("<file>", "a bundle's path or URL")
  .argument("<folder>")
  .option(...JSON_OPTION)
  .action(async (file, folder, options) =>
    (await import("./commands/unpack.js")).unpack(file, folder, options),
  );

program
  .command("strip")
  .description("write a copy of a bundle with only some of its targets")
  .argument("<file>", "a bundle's path or URL")
  .requiredOption("--keep <target>", 'a triple, "native", "wasm" or "js"; repeatable', repeatable)
  .option("--out <file>", "where the copy goes, if not NAME-VERSION.stripped.rflpack")
  .option(...JSON_OPTION)
  .action(async (file, options) => (await import("./commands/strip.js")).strip(file, options));

const release = () => import("./commands/release.js");
const signing = () => import("./commands/signing.js");
const project = () => import("./commands/project.js");
const REGISTRY_OPTION = [
  "--registry <url>",
  "an npm registry, in place of the one in npm's settings",
] as const;

const command = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .option(...JSON_OPTION);

command("merge <files...>", "join bundles of the same pack for different targets into one")
  .option("--out-dir <folder>", "where the bundle goes", "target")
  .action(async (files, options) => (await release()).merge(files, options));

command("plan", "list the jobs that build the pack for a release")
  .option("--manifest <file>", "the pack's manifest", "Reflow.pack.toml")
  .option("--tag <tag>", "fail unless this tag names the pack's version")
  .action(async (options) => (await release()).plan(options));

command("keygen", "make a key pair for signing: NAME.key and NAME.pub")
  .argument("[name]", "the files' name", "reflow-pack")
  .action(async (name, options) => (await signing()).keygen(name, options));

command("sign <file>", "sign a bundle")
  .option("--key <file>", "the private key, if it is not in REFLOW_PACK_SIGNING_KEY")
  .option("--out <file>", "write a signed copy here, and leave the bundle as it is")
  .action(async (file, options) => (await signing()).sign(file, options));

command("verify <file>", "check a bundle's signatures and digests")
  .option(...TRUST_OPTION)
  .action(async (file, options) => (await signing()).verify(file, options));

command("publish <file>", "publish a bundle to an npm registry, or to a static index")
  .addOption(
    new Option("--to <folder>", "add it to the static index in this folder").conflicts([
      "registry",
      "tag",
      "access",
      "otp",
    ]),
  )
  .option(...REGISTRY_OPTION)
  .option("--tag <tag>", "npm's tag for it, such as next")
  .addOption(new Option("--access <access>", "for a scoped name").choices(["public", "restricted"]))
  .option("--otp <code>", "a one-time password")
  .option("--dry-run", "check everything, and publish nothing")
  .action(async (file, options) => (await release()).publish(file, options));

command("add <packs...>", "add packs to reflow.lock, each as NAME, NAME@RANGE, a URL or a path")
  .addOption(new Option("--from <index>", "the URL or folder of a static index").conflicts("registry"))
  .option(...REGISTRY_OPTION)
  .option(...TRUST_OPTION)
  .action(async (specs, options) => (await project()).add(specs, options));

command("install", "fetch exactly the packs of reflow.lock into the cache")
  .option(...REGISTRY_OPTION)
  .option("--offline", "fail rather than use the network")
  .action(async (options) => (await project()).install(options));

command("update [names...]", "move packs to the newest version in their range that this host can load")
  .option(...REGISTRY_OPTION)
  .option(...TRUST_OPTION)
  .action(async (names, options) => (await project()).update(names, options));

command("remove <names...>", "take packs out of reflow.lock").action(async (names, options) =>
  (await project()).remove(names, options),
);

command("list", "list the packs of reflow.lock").action(async (options) => (await project()).list(options));

// A script cannot await here. If a pack leaves the command waiting for ever, Node would exit as after a success.
const failUnfinished = (): void => {
  process.exitCode ??= 1;
};
process.on("exit", failUnfinished);
void runProgram(program).finally(() => process.off("exit", failUnfinished));
