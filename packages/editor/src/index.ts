import { fileURLToPath } from "node:url";

/** The folder of the built editor: `index.html`, and the files under `assets` that it loads. */
export const siteFolder: string = fileURLToPath(new URL("./site", import.meta.url));

/** The file of `reflow edit`, as the server gives it to the page. */
export interface EditedFile {
  readonly path: string;
  readonly name: string;
  /** `null` if it does not exist yet. */
  readonly text: string | null;
  /** Changes when its contents do. */
  readonly revision: string;
  /** As JSON, the graphs of the other files that it names, by the components that its nodes have for them. */
  readonly linked: string;
}
