import readBlazeFace from "@mediapipe/face_detection/face_detection_short_range.tflite?bytes";
import type { Model } from "./model.js";

/** The models inside the pack, which need no file and so no permission. */
export const BUILT_IN_MODELS = {
  blazeface_short_range: (): Model => ({
    bytes: readBlazeFace(),
    manifest: {
      version: 1,
      format: "tflite",
      file: "face_detection_short_range.tflite",
      sha256: "3bc182eb9f33925d9e58b5c8d59308a760f4adea8f282370e428c51212c26633",
      inputs: [{ name: "input", dtype: "float32", shape: [1, 128, 128, 3] }],
      outputs: [
        { name: "regressors", dtype: "float32", shape: [1, 896, 16] },
        { name: "classificators", dtype: "float32", shape: [1, 896, 1] },
      ],
    },
  }),
};
