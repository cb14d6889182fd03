// Shared between the reflow-ts packages. Not public API: any release may change it.

export { restoreRequest } from "./actors/snapshot.js";
export type { PackModule } from "./backends/module.js";
export { type Calling, openModule } from "./backends/open-module.js";
export type { Build } from "./build.js";
export { cacheRoot } from "./cache.js";
export { checkSameTemplates, type TemplateAccount } from "./compare-templates.js";
export { checkFormatVersion, readDataFile } from "./config/data-file.js";
export { withPathsFrom } from "./config/runtime-file.js";
export { Connection } from "./connection.js";
export { describedTemplates } from "./describe-pack.js";
export { type DownloadWatcher, download, statusOf, urlDownload } from "./download.js";
export { type GraphFile, GraphFiles, MOST_GRAPH_BYTES } from "./graphs/graph-files.js";
export { scriptsIn, withScriptsInlined } from "./graphs/script-files.js";
export { composeWorkspace, memberJson, readWorkspace } from "./graphs/workspace.js";
export { LIFELINE_FD, OUT_OF_MEMORY } from "./isolation/child-pipes.js";
export { splitFrames } from "./isolation/frame-splitter.js";
export { startWatchdog } from "./isolation/start-watchdog.js";
export { packsOf } from "./loaded-pack.js";
export { installedPackFile } from "./npm-package.js";
export { openBundle, openPackFile } from "./pack-file.js";
export { graphTemplates } from "./pack-graphs.js";
export { readSource } from "./source.js";
export { checkNotForeign, glibcProblem } from "./targets.js";
export { checkSigned } from "./trust.js";
export { checkHost } from "./wasm/hosts.js";
export { limitMemory, moveImports, renameExports } from "./wasm/module-bytes.js";
