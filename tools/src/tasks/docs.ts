import { writeFileSync } from "node:fs";
import { fromRoot } from "../paths.js";
import { referencePage } from "../reference.js";

export default function docs(): void {
  writeFileSync(fromRoot("docs/components.md"), referencePage());
}
