import elkjs from "elkjs/lib/elk.bundled.js";
import type { ELK } from "elkjs/lib/elk-api.js";

// A file of its own, so that the library's 1.6 MB load only when a layout needs them.

/** The library declares a default export, but as CommonJS it is the constructor itself. */
const Elk = elkjs as unknown as new (options: { algorithms: string[] }) => ELK;

export const elk = new Elk({ algorithms: ["layered"] });
