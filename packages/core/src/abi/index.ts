export {
  type JsonSchema,
  type PortDescriptor,
  parseDescriptor,
  type TemplateDescriptor,
} from "../actors/descriptor.js";
export { type LogLevel, StreamPart } from "./format.js";
export { FrameReader } from "./frame-reader.js";
export { FrameWriter } from "./frame-writer.js";
export { ABI_VERSION, isAbiCompatible } from "./version.js";
