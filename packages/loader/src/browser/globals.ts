export { Buffer } from "buffer/index.js";

/** adm-zip bounds what it inflates only on a Node that can. */
export const process = { versions: { node: "20" }, env: {}, getBuiltinModule: (): undefined => undefined };
