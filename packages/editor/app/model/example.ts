import { Graph } from "@reflow-ts/graph";

/** It needs no pack and no server. */
export function example(): { graph: Graph; inputs: [string, string][] } {
  const graph = new Graph("Large orders by city")
    .addNode("large", "tpl_filter", { config: { expression: "amount >= 20" } })
    .addNode("totals", "tpl_aggregate", {
      config: { groupBy: "city", aggregates: { orders: "count()", total: "sum(amount)" } },
    })
    .addConnection("large", "output", "totals", "in")
    .addInport("orders", "large", "input")
    .addOutport("by city", "totals", "out");
  const orders = [
    ["Lima", 40],
    ["Oslo", 25],
    ["Lima", 5],
    ["Pune", 90],
    ["Oslo", 30],
    ["Pune", 12],
  ];
  return {
    graph,
    inputs: [
      ["orders", orders.map(([city, amount]) => `{"city": "${city}", "amount": ${amount}}`).join("\n")],
    ],
  };
}
