// Measures one case and prints its figure.
const [module, name = ""] = (process.argv[2] ?? "").split(".");
const cases: Record<string, () => Promise<number>> = await import(`./cases/${module}.js`);
console.log(await cases[name]?.());

export {};
