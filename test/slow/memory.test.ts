import { expect, it } from "vitest";
import { buildPlugin, FUNCTIONS, PLUGINS } from "../support/plugins.js";
import { fromRoot, has, mustRun } from "../support/tools.js";

it("passes ten million packets to a slow consumer within a heap that could not hold a tenth of them", () => {
  // With a young generation as large as the room left in the old one, every collection would be a full one.
  const heap = ["--max-old-space-size=24", "--max-semi-space-size=1"];
  const args = [...heap, fromRoot("tools/dist/bench/worker.js"), "memory.tenMillion"];
  expect(Number(mustRun(process.execPath, args))).toBeGreaterThan(0);
});

const MILLION_CALLS = `
  import { loadPack, Network } from "reflow-ts";
  await loadPack(process.argv[1]);
  const net = new Network().addNode("n", "vowels.count");
  let vowels = 0;
  const reading = (async () => { for await (const { data } of net.outputs("n", "out")) vowels += data.count; })();
  await net.start();
  const held = [];
  for (const calls of [200_000, 800_000]) {
    await net.feed("n", "in", (function* () { for (let n = 0; n < calls; n++) yield "hello " + n; })());
    await net.idle();
    gc();
    const { heapUsed, external } = process.memoryUsage();
    held.push(heapUsed + external);
  }
  await Promise.all([net.end(), reading]);
  console.log(JSON.stringify({ vowels, growth: held[1] / held[0] }));
`;

for (const { name, file, tool } of PLUGINS) {
  it.skipIf(!has(tool))(
    `holds no more memory after a million calls to a plugin in ${name} than after a fifth of them`,
    () => {
      const args = [
        "--expose-gc",
        "--input-type=module",
        "-e",
        MILLION_CALLS,
        buildPlugin(file, FUNCTIONS).bundle,
      ];
      const { vowels, growth } = JSON.parse(mustRun(process.execPath, args, { cwd: fromRoot("") }));
      expect(vowels).toBe(2_000_000);
      expect(growth).toBeLessThan(1.25);
    },
  );
}
