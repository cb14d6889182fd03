import type { Row } from "./rows.js";

export interface Result {
  readonly row: Row;
  /** One figure for each repeat. */
  readonly ours: readonly number[];
  readonly theirs: readonly number[];
}

function median(figures: readonly number[]): number {
  const sorted = figures.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

const short = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 }).format;

const ratios = ({ ours, theirs }: Result): number[] =>
  ours.map((figure, repeat) => figure / (theirs[repeat] ?? Number.NaN));

export function meetsTarget(result: Result): boolean {
  const ratio = median(ratios(result));
  return result.row.atMost ? ratio <= result.row.target : ratio >= result.row.target;
}

export function formatTable(results: readonly Result[]): string {
  const rows = results.map((result) => {
    const { work, beside, unit, target, atMost } = result.row;
    const each = ratios(result);
    return [
      work,
      `${short(median(result.ours))} ${unit}`,
      beside,
      short(median(result.theirs)),
      `**${short(median(each))}x** (${short(Math.min(...each))}–${short(Math.max(...each))})`,
      `${atMost ? "≤" : "≥"} ${target}x${meetsTarget(result) ? "" : ", missed"}`,
    ];
  });
  const header = ["work", "reflow-ts", "beside", "theirs", "ratio (range)", "target"];
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
