import { hostTriple } from "#bundle";
import { ABI_VERSION } from "#core/abi";
import { print, printJson } from "../program.js";

export function abi({ json }: { json?: boolean }): void {
  const facts = { abi_version: ABI_VERSION, host_triple: hostTriple() };
  if (json) printJson(facts);
  else for (const [name, value] of Object.entries(facts)) print(`${name} = ${value}`);
}
