import "#components";
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileError, isFolder } from "#bundle/internal";
import { ReflowError } from "#graph";
import { decodeText, quote, repeatedKeys } from "#graph/internal";
import { type GraphFile, GraphFiles, scriptsIn } from "#loader/internal";
import { print, printJson, showWarnings } from "../program.js";
import { type CheckOptions, checkJson } from "../validation/check-json.js";
import { checkWorkspace } from "../validation/check-workspace.js";
import { type PlacedProblem, placeIn, problemOf, wholeFile } from "../validation/placed.js";

function repeatsIn({ path: file, format, bytes }: GraphFile): PlacedProblem[] {
  const text = decodeText(bytes);
  if (format === "yaml" || !text.trimStart().startsWith("{")) return [];
  try {
    return repeatedKeys(text).map(({ key, line, column }) => {
      const hint = "only the last one counts; rename or remove the other";
      return {
        file,
        line,
        column,
        ...problemOf(new ReflowError("NAME_TAKEN", `the key ${quote(key)} is given twice`, { hint })),
        severity: "warning",
      };
    });
  } catch {
    // It nests too deep, which validation reports.
    return [];
  }
}

function missingScripts(files: GraphFiles, file: GraphFile): PlacedProblem[] {
  const scripts = [...scriptsIn(file.json, (component) => files.byId.get(component)?.json)];
  return scripts.flatMap(({ config: { file: name }, path }) => {
    if (typeof name !== "string" || existsSync(resolve(files.folder, name))) return [];
    const error = fileError("read", join(files.folder, name), { code: "ENOENT" });
    return [placeIn(files, file, problemOf(error, [...path, "file"]))];
  });
}

async function checkFile(files: GraphFiles, path: string, options: CheckOptions): Promise<PlacedProblem[]> {
  let root: GraphFile;
  try {
    root = await files.add(path);
  } catch (error) {
    return [wholeFile(path, error as ReflowError)];
  }
  return (await checkJson(files.whole(root), files.folder, options)).map((problem) =>
    placeIn(files, root, problem),
  );
}

function byPlace(a: PlacedProblem, b: PlacedProblem): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

async function problemsOf(path: string, options: CheckOptions): Promise<PlacedProblem[]> {
  const isWorkspace = isFolder(path);
  const files = new GraphFiles(isWorkspace ? path : dirname(path));
  const found = await (isWorkspace ? checkWorkspace(files, options) : checkFile(files, path, options));
  showWarnings(files.warnings);
  const unread = files.problems.map(({ file, path: at, error }) =>
    placeIn(files, file, problemOf(error, at)),
  );
  const unreadAt = new Set(unread.map(({ file, path: at }) => JSON.stringify([file, at])));
  const isUnread = ({ code, file, path: at }: PlacedProblem): boolean =>
    code === "TEMPLATE_UNKNOWN" && unreadAt.has(JSON.stringify([file, at]));
  const all = [
    ...found.filter((problem) => !isUnread(problem)),
    ...unread,
    ...[...files.byId.values()].flatMap((file) => [...repeatsIn(file), ...missingScripts(files, file)]),
  ];
  return all.sort(byPlace);
}

function describe({ file, line, column, severity, message, hints }: PlacedProblem): string {
  const place = line === null ? file : `${file}:${line}:${column}`;
  return [`${place}: ${severity}: ${message}`, ...hints.flatMap((hint) => hint.split("\n"))].join("\n  ");
}

const counted = (count: number, noun: string): string => `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;

export async function validate(
  paths: string[],
  options: CheckOptions & { json?: boolean; strict?: boolean },
): Promise<void> {
  let problems: PlacedProblem[] = [];
  for (const path of paths) problems = problems.concat(await problemsOf(path, options));
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const valid = (options.strict ? problems.length : errors) === 0;
  if (!valid) process.exitCode = 1;
  if (options.json) printJson({ valid, problems });
  else
    print(
      [
        ...problems.map(describe),
        `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}`,
      ].join("\n"),
    );
}
