export { animationFrames } from "./animate.js";
export { nodesInArea } from "./area.js";
export { layoutGraph } from "./layout-graph.js";
export { type LayoutMetrics, measureLayout } from "./metrics.js";
export type {
  Box,
  Direction,
  EdgeLayout,
  Layout,
  LayoutAlgorithm,
  LayoutConstraint,
  LayoutPlugin,
  LayoutProgress,
  LayoutTask,
  NodeLayout,
  Point,
  PortLayout,
  TagLayout,
} from "./model.js";
export type { LayoutOptions } from "./options.js";
export { applyLayout, getPositions, setPosition } from "./positions.js";
export { applyLayoutToText } from "./positions-text.js";
export { graphToSvg, renderSvg, type SvgOptions } from "./svg/render.js";
