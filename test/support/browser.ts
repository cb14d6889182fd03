import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { mustRun } from "./tools.js";

let launched;

afterAll(async () => (await launched)?.close());

/** A page with a storage of its own. The test fails if it throws, or asks any other server for something. */
export async function openPage(url, options = {}) {
  launched ??= chromium.launch({ executablePath: mustRun("which", ["chromium"]).trim() });
  const context = await (await launched).newContext({
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const faults = [];
  context.setDefaultTimeout(20_000);
  context.on("weberror", (thrown) => faults.push(thrown.error().stack));
  context.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}
