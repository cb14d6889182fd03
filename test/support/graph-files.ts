const end = (text) => ({
  nodeId: text.slice(0, text.lastIndexOf(".")),
  portId: text.slice(text.lastIndexOf(".") + 1),
});
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** The text of a graph file. Nodes are `id: component` or `id: [component, config]`; links are `"a.out b.in"`. */
export function graphFile({ nodes, links = [], inports = {}, outports = {}, ...others }) {
  const node = ([component, config]) => ({ component, ...(config && { metadata: { config } }) });
  const json = {
    processes: mapValues(nodes, (spec) => node([spec].flat())),
    connections: links.map((link) => ({ from: end(link.split(" ")[0]), to: end(link.split(" ")[1]) })),
    inports: mapValues(inports, end),
    outports: mapValues(outports, end),
    ...others,
  };
  return JSON.stringify(json, null, 2);
}

/** A graph of the one node `n`, with its ports `in` and `out` exposed. */
export const oneNode = (spec, others) =>
  graphFile({ nodes: { n: spec }, inports: { in: "n.in" }, outports: { out: "n.out" }, ...others });

/** The data that `reflow run` printed. */
export const printed = ({ stdout }) =>
  stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line).data);
