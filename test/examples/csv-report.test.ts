import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fromRoot, reflow, scratch } from "../support/tools.js";

const EXAMPLE = fromRoot("examples/csv-report");
const ORDERS = readFileSync(join(EXAMPLE, "orders.csv"), "utf8");
const REPORT = `\uFEFFmonth,region,orders,revenue
2026-01,North,2,212
2026-01,South,1,2498
2026-02,West,2,790.75
2026-02,North,1,135
2026-02,South,1,200
`;

function run(files, ...args) {
  const cwd = scratch(files);
  cpSync(EXAMPLE, cwd, { recursive: true, filter: (path) => path !== join(EXAMPLE, "build") });
  const result = reflow(["run", "csv-report.graph.json", ...args], { cwd });
  return {
    ...result,
    report: readFileSync(join(cwd, "build/report.csv"), "utf8"),
    files: readdirSync(join(cwd, "build")),
  };
}

describe("the CSV report", () => {
  it("sums up its sample", () => {
    expect(run({})).toMatchObject({
      status: 0,
      stderr: "",
      stdout: '{"port":"saved","data":"build/report.csv"}\n',
      report: REPORT,
    });
  });

  it("gives the same report for a European spreadsheet's export", () => {
    const rows = ORDERS.replace(/,(?! )/g, ";")
      .replace(/(\d)\.(\d)/g, "$1,$2")
      .replaceAll("1249", "1.249");
    const text = `\uFEFFOrders 2026;;;;;;\n;;;;;;\n${rows}`.replaceAll("\n", "\r\n");
    const result = run({ "mine.csv": Buffer.from(text, "utf16le") }, "--input", "orders=mine.csv");
    expect(result).toMatchObject({ status: 0, report: REPORT });
  });

  it("keeps the last report when a row cannot be read", () => {
    const files = { "mine.csv": ORDERS.replace("32.00", "n/a"), "build/report.csv": "last month's" };
    const result = run(files, "--input", "orders=mine.csv");
    expect(result).toMatchObject({ status: 1, stdout: "", report: "last month's", files: ["report.csv"] });
    expect(result.stderr).toContain('line 6: column "price": "n/a" is not a number');
    expect(result.stderr).toContain("build/report.csv was left as it was");
  });
});
