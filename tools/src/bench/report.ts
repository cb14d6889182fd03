import type { Row } from "./rows.js";

export interface Result {
  readonly row: Row;
  /** One figure for each repeat. */
  readonly ours: readonly number[];
  readonly theirs: readonly number[] | undefined;
}

export function median(figures: readonly number[]): number {
  const sorted = figures.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

export function short(figure: number): string {
  const notation = figure < 10_000 ? "standard" : "compact";
  return figure.toLocaleString("en", { notation, maximumSignificantDigits: 3 });
}

/** What the row is judged by, for each repeat. */
export function outcomes({ ours, theirs }: Result): readonly number[] {
  return theirs ? ours.map((figure, repeat) => figure / (theirs[repeat] ?? Number.NaN)) : ours;
}

export function reaches(result: Result, mark: number | undefined): boolean {
  const outcome = median(outcomes(result));
  return mark === undefined || (result.row.atMost ? outcome <= mark : outcome >= mark);
}

function cells(result: Result): string[] {
  const { work, beside, unit, must, goal, atMost } = result.row;
  const each = outcomes(result);
  const range = `(${short(Math.min(...each))}–${short(Math.max(...each))})`;
  const ours = `${short(median(result.ours))} ${unit}`;
  const mark = (value: number | undefined): string =>
    value === undefined
      ? ""
      : `${atMost ? "≤" : "≥"} ${value}${beside ? "x" : ""}${reaches(result, value) ? "" : ", missed"}`;
  const compared =
    beside && result.theirs
      ? [ours, beside[0], short(median(result.theirs)), `**${short(median(each))}x** ${range}`]
      : [`**${ours}** ${range}`, "", "", ""];
  return [work, ...compared, mark(must), mark(goal)];
}

export function formatTable(results: readonly Result[]): string {
  const header = ["work", "reflow-ts", "beside", "theirs", "ratio (range)", "must", "goal"];
  return [header, header.map(() => "---"), ...results.map(cells)]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}
