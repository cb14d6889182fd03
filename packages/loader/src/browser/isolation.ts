import { ReflowError } from "#graph";

throw new ReflowError("NODE_ONLY", "in a browser, a pack runs only on the thread that loads it", {
  hint: "leave out isolation, replicas, timeouts and network grants; to be able to stop it, load it in a Web Worker",
});
