// For the name of a raw module, which is the end of its address.

export const extname = (name: string): string => /(?<=.)\.[^.]*$/.exec(name)?.[0] ?? "";

export function basename(path: string, ending = ""): string {
  const name = path.slice(path.lastIndexOf("/") + 1);
  return name.slice(0, name.length - ending.length);
}

/** adm-zip cleans the names that it writes, which a page never does. */
export const posix = {};
