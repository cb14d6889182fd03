import { runScript } from "../processes.js";

export default function changeset(args: readonly string[]): void {
  runScript("node_modules/@changesets/cli/bin.js", args);
}
