import { median, outcomes, type Result, short } from "./report.js";

const [WIDTH, LABELS, MARGIN, TOP, ROW, BAR] = [860, 330, 70, 56, 36, 18];

const plain = (text: string): string =>
  text.replaceAll("`", "").replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** A bar for each row that compares speeds, on a logarithmic scale. One that points left is a loss. */
export function drawChart(results: readonly Result[]): string {
  const bars = results.filter(({ row }) => row.beside && !row.atMost && !row.ceiling);
  const ratios = bars.flatMap(outcomes);
  const [least, most] = [
    Math.floor(Math.log10(Math.min(1, ...ratios))),
    Math.ceil(Math.log10(Math.max(10, ...ratios))),
  ];
  const x = (ratio: number): number =>
    Math.round(LABELS + ((Math.log10(ratio) - least) / (most - least)) * (WIDTH - LABELS - MARGIN));
  const height = TOP + bars.length * ROW + 10;

  const grid = Array.from({ length: most - least + 1 }, (_, step) => 10 ** (least + step)).map(
    (ratio) =>
      `<path d="M${x(ratio)} ${TOP - 4}V${height - 8}" stroke="#d0d7de"/><text x="${x(ratio)}" y="${TOP - 10}" text-anchor="middle" fill="#57606a">${ratio}x</text>`,
  );
  const rows = bars.map((result, index) => {
    const each = outcomes(result);
    const [y, end, high] = [TOP + index * ROW + ROW / 2, x(median(each)), x(Math.max(...each))];
    return [
      `<text x="${LABELS - 10}" y="${y - 2}" text-anchor="end">${plain(result.row.work)}</text>`,
      `<text x="${LABELS - 10}" y="${y + 11}" text-anchor="end" font-size="11" fill="#57606a">beside ${plain(result.row.beside?.[0] ?? "")}</text>`,
      `<rect x="${Math.min(x(1), end)}" y="${y - BAR / 2}" width="${Math.abs(end - x(1))}" height="${BAR}" fill="${end < x(1) ? "#cf222e" : "#54aeff"}"/>`,
      `<path d="M${x(Math.min(...each))} ${y}H${high}" stroke="#1f2328"/>`,
      `<text x="${Math.max(high, x(1)) + 6}" y="${y + 4}" font-weight="bold">${short(median(each))}x</text>`,
    ].join("");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    "<title>How many times faster reflow-ts is</title>",
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="16" y="22" font-size="14" font-weight="bold">How many times faster reflow-ts is: the median, and the range of the repeats</text>`,
    ...grid,
    ...rows,
    "</svg>\n",
  ].join("\n");
}
