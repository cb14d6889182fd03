const LONGEST_NAME = 180;

/** `issues/list-for-repo` and `IssuesListForRepo` both give `issues_list_for_repo`. */
export function snakeCase(text: string): string {
  const words = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, "$1$3 $2$4")
    .match(/[A-Za-z\d]+/g);
  return (words ?? []).join("_").toLowerCase().slice(0, LONGEST_NAME);
}

export const camelCase = (text: string): string =>
  snakeCase(text).replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

/** Takes `wanted`, or else that with the first number that is free. */
export function claim(wanted: string, taken: Set<string>, separator: string): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${separator}${number}`;
  taken.add(name);
  return name;
}
