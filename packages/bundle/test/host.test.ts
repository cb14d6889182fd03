import { expect, it } from "vitest";
import { tripleOf } from "../src/host.js";
import { platformOf } from "../src/triples.js";
import { compareVersions } from "../src/versions.js";

it.each([
  ["x64", "linux", false, "x86_64-unknown-linux-gnu"],
  ["x64", "linux", true, "x86_64-unknown-linux-musl"],
  ["arm64", "linux", true, "aarch64-unknown-linux-musl"],
  ["arm", "linux", false, "armv7-unknown-linux-gnueabihf"],
  ["arm64", "darwin", false, "aarch64-apple-darwin"],
  ["x64", "win32", false, "x86_64-pc-windows-msvc"],
  ["x64", "freebsd", false, "x86_64-unknown-freebsd"],
])("%s on %s (musl: %s) is %s, a triple that binaries can be filed under", (arch, platform, musl, triple) => {
  expect(tripleOf(arch, platform, musl)).toBe(triple);
  expect(platformOf(triple)).toBeDefined();
});

it("orders glibc versions by number", () => {
  expect(["2.34", "2.2.5", "2.4", "2.2"].sort(compareVersions)).toEqual(["2.2", "2.2.5", "2.4", "2.34"]);
});
