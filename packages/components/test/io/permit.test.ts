import { realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { permitEnv, permitFile, permitPython, permitUrl } from "../../dist/permit.js";
import { failure, scratch } from "./support.js";

const DENIED = failure("PERMISSION_DENIED");

function tree() {
  const root = realpathSync(scratch({ "data/a.txt": "", "data-2/b.txt": "", "private/c.txt": "" }));
  const links = {
    out: "../private",
    dangling: "../private/new",
    inner: "a.txt",
    loop: "loop",
    knot: "none/../knot",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, "data", name));
  symlinkSync("data", join(root, "alias"));
  return root;
}

describe("permitFile", () => {
  it.each([
    ["data/a.txt", "data/a.txt"],
    ["data/new/file", "data/new/file"],
    ["data/inner", "data/a.txt"],
    ["alias/a.txt", "data/a.txt"],
    ["data", "data"],
  ])("allows %s, as the path that it checked", async (path, real) => {
    const root = tree();
    const files = { write: [join(root, "alias")] };
    expect(await permitFile({ permissions: { files } }, "write", `${root}/${path}`)).toBe(join(root, real));
  });

  it.each([
    "data-2/b.txt",
    "data/../private/c.txt",
    "data/out/c.txt",
    "data/out/new/file",
    "data/dangling",
    "data/none/../out/c.txt",
    "data/loop",
    "data/knot",
    "data/a\0",
  ])("refuses %j", async (path) => {
    const root = tree();
    await expect(
      permitFile({ permissions: { files: { write: [join(root, "data")] } } }, "write", `${root}/${path}`),
    ).rejects.toEqual(DENIED);
  });

  it("lets what may be written be read, but not the other way round", async () => {
    expect(await permitFile({ permissions: { files: { write: true } } }, "read", "x")).toBe("x");
    for (const files of [{ read: true }, { read: ["."] }, { write: [] }, false, undefined]) {
      await expect(permitFile({ permissions: { files } }, "write", "x")).rejects.toEqual(DENIED);
    }
  });
});

describe("the other permissions", () => {
  it("allow the hosts that are listed, over HTTP only", () => {
    const reach = (network, url) => () => permitUrl({ network }, new URL(url));
    const listed = ["*.a.test", "b.test:8443"];
    for (const url of ["https://x.a.test/", "https://B.test:8443/"]) expect(reach(listed, url)).not.toThrow();
    for (const url of [
      "https://xa.test/",
      "https://b.test/",
      "https://x.a.test@c.test/",
      "ftp://x.a.test/",
    ]) {
      expect(reach(listed, url)).toThrow(DENIED);
    }
    expect(reach(undefined, "https://b.test/")).toThrow(DENIED);
    expect(reach(true, "file:///x")).toThrow(DENIED);
  });

  it("allow the variables that are listed, and Python only by name", () => {
    expect(() => permitEnv({ env: ["A"] }, "A")).not.toThrow();
    expect(() => permitEnv({ env: ["A"] }, "B")).toThrow(DENIED);
    expect(() => permitEnv({}, "A")).toThrow(DENIED);
    expect(() => permitPython({ python: true })).not.toThrow();
    expect(() => permitPython({ files: true })).toThrow(DENIED);
  });
});
