import { expect } from "vitest";
import { openPage } from "./browser.js";
import { background, eventually } from "./durable.js";
import { scratch } from "./tools.js";

/** `reflow edit` in a folder of these files. */
export async function startEdit(args = [], files = {}) {
  const cwd = scratch(files);
  const command = background(["edit", "--no-open", "--port", "0", ...args], { cwd });
  const address = await eventually(() => /http\S+/.exec(command.stderr)[0]);
  const [url, token] = address.split("/#token=");
  return { cwd, command, address, url, token };
}

export async function edit(args, files, options) {
  const started = await startEdit(args, files);
  return { ...started, ...(await editorAt(started.address, options)) };
}

export const editGraph = (graph, args = [], options = {}) =>
  edit(["g.graph.json", ...args], { "g.graph.json": graph.toText() }, options);

export const shows = (read) => expect.poll(read, { timeout: 20_000, interval: 25 });

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** The editor, as its user sees and works it. */
export async function editorAt(address, options) {
  const page = await openPage(address, options);
  const button = (name) => page.getByRole("button", { name, exact: true });
  const node = (id) =>
    page
      .locator(".actor")
      .filter({ has: page.getByTitle(id, { exact: true }).and(page.locator(".actor-id")) });
  const port = (id, side, name) =>
    node(id).locator(`.${side} .port`, { has: page.getByText(name, { exact: true }) });
  const template = (name) => page.locator(".template", { has: page.getByText(name, { exact: true }) });
  const status = page.getByLabel("State of the run");
  const drag = async (from, to) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 4 });
    await page.mouse.up();
  };
  const select = (id, modifiers = []) => node(id).locator(".actor-head").click({ modifiers });
  await page.locator(".editor").waitFor();
  return {
    page,
    button,
    node,
    template,
    status,
    drag,
    select,
    nodes: () => page.locator(".actor-id").allTextContents(),
    edges: () => page.locator(".react-flow__edge").count(),
    counts: () => page.locator(".traffic").allTextContents(),
    toast: () => page.locator(".toast").last().textContent(),
    field: (name) => page.getByLabel("Details").getByLabel(name, { exact: true }),
    output: (name) => page.getByLabel(`Output ${name}`).locator("code").allTextContents(),
    async menu(name, item) {
      await button(name).click();
      await page.getByRole("menuitem", { name: item }).click();
    },
    async dragIn(name, x, y) {
      await page.getByLabel("Search templates").fill(name);
      const before = await page.locator(".actor").count();
      await template(name).dragTo(page.locator(".canvas"), { targetPosition: { x, y } });
      await shows(() => page.locator(".actor").count()).toBe(before + 1);
    },
    async connect(from, outport, to, inport) {
      const handle = (...at) => middleOf(port(...at).locator(".react-flow__handle"));
      await drag(await handle(from, "outports", outport), await handle(to, "inports", inport));
    },
    async expose(id, as, name) {
      const use = button(`Use as ${as}: ${name}`);
      await select(id);
      await use.click();
      await use.waitFor({ state: "detached" });
    },
    /** As from the desktop. */
    async drop(path) {
      const devtools = await page.context().newCDPSession(page);
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      for (const type of ["dragEnter", "dragOver", "drop"])
        await devtools.send("Input.dispatchDragEvent", { type, x: 700, y: 300, data });
    },
    async start(place) {
      if (place) await page.getByLabel(place, { exact: true }).check();
      await button("Run").click();
    },
  };
}
