import { ReflowError } from "#graph";
import { checkOptionNames, isRecord, quote } from "#graph/internal";
import { type Clock, systemClock } from "../network/clock.js";
import { isHostPattern } from "./host-patterns.js";

/** Everything, nothing, or only what is listed. */
export type Allowed = boolean | readonly string[];

/** What a graph's standard components and scripts may reach. What is left out is refused. */
export interface GraphPermissions {
  /** Folders or files, with all that is below them. What may be written may also be read. */
  readonly files?: boolean | { readonly read?: Allowed; readonly write?: Allowed } | undefined;
  /** Host names, with an optional port. `*.example.com` stands for its subdomains. */
  readonly network?: Allowed | undefined;
  /** The names of environment variables. */
  readonly env?: Allowed | undefined;
  /** A Python script has all the rights of the process, whatever else is refused here. */
  readonly python?: boolean | undefined;
}

/** What the program that runs a graph gives to its actors. */
export interface Host {
  readonly clock: Clock;
  readonly permissions: GraphPermissions;
  /** The folder of the graph's file, for the files that belong to the graph, such as its scripts. */
  readonly folder: string;
  /** Where the paths of the graph's data begin, if not in the process's working directory. */
  readonly cwd?: string | undefined;
}

export const DEFAULT_HOST: Host = {
  clock: systemClock,
  permissions: { files: true, network: true, env: true, python: true },
  folder: ".",
};

export function checkPermissions(permissions: GraphPermissions): GraphPermissions {
  checkOptionNames(permissions, ["files", "network", "env", "python"], "the permissions");
  const check = (name: string, value: unknown, takes: "a list" | "{ read, write }" | undefined): void => {
    const isList = Array.isArray(value) && value.every((item) => typeof item === "string" && item !== "");
    if (value === undefined || typeof value === "boolean" || (isList && takes === "a list")) return;
    throw new ReflowError("OPTION_INVALID", `permission ${name} is not valid`, {
      hint: takes ? `it takes true, false or ${takes}` : "it takes true or false",
    });
  };
  const { files, network, env, python } = permissions;
  if (isRecord(files)) {
    checkOptionNames(files, ["read", "write"], "permission files");
    check("files.read", files.read, "a list");
    check("files.write", files.write, "a list");
  } else {
    check("files", files, "{ read, write }");
  }
  check("network", network, "a list");
  const notHost = Array.isArray(network) ? network.find((host) => !isHostPattern(host)) : undefined;
  if (notHost !== undefined) {
    throw new ReflowError("OPTION_INVALID", `permission network has ${quote(notHost)}, which is no host`, {
      hint: "write it as example.com, example.com:8443 or *.example.com",
    });
  }
  check("env", env, "a list");
  check("python", python, undefined);
  return permissions;
}
