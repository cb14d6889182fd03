// A package imports another as `#core`. Checkers of published types expect such a name to stay inside the package,
// so each gets a declaration file there that points to the real one.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** @param {string} packages The folder of the packages. */
export function writeSiblingTypes(packages) {
  /** @type {(name: string) => { dependencies: object, exports: object }} */
  const manifestOf = (name) => JSON.parse(readFileSync(join(packages, name, "package.json"), "utf8"));
  const names = readdirSync(packages).filter((name) => existsSync(join(packages, name, "package.json")));
  for (const name of names) {
    const { dependencies = {} } = manifestOf(name);
    for (const sibling of names.filter((other) => `@reflow-ts/${other}` in dependencies)) {
      for (const subpath of Object.keys(manifestOf(sibling).exports).filter(
        (path) => !path.endsWith(".json"),
      )) {
        const entry = sibling + subpath.slice(1);
        const file = join(packages, name, "dist", "siblings", `${entry}.d.ts`);
        if (existsSync(file)) continue;
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, `export * from "@reflow-ts/${entry}";\n`);
      }
    }
  }
}
