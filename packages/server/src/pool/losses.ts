/** The codes of a run that was lost with its runner process. */
export const LOSSES = ["RUN_TIMEOUT", "RUN_OUT_OF_MEMORY", "RUN_CRASHED"];
