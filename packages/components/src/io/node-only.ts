import { ReflowError } from "#core";

// The `browser` field of package.json puts this in place of each module that needs Node.

throw new ReflowError("NODE_ONLY", "files, SQLite and scripts cannot be used here", {
  hint: "run the graph in Node",
});
