// This import must come first.
import { restoreZodGlobals } from "./zod-globals.js";

export { decodeDetections } from "./detection/decode-detections.js";
export { nms } from "./detection/nms.js";
export { crop } from "./images/crop.js";
export { letterbox } from "./images/letterbox.js";
export { runInference } from "./inference/run-inference.js";
export { imageToTensor } from "./tensors/image-to-tensor.js";
export { normalize } from "./tensors/normalize.js";
export { tensorToArray } from "./tensors/tensor-to-array.js";

restoreZodGlobals();
