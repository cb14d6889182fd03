/** `wanted`, or else that with the first number that is free. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  if (!isTaken(wanted)) return wanted;
  const stem = wanted.replace(/_\d+$/, "");
  let number = 2;
  while (isTaken(`${stem}_${number}`)) number++;
  return `${stem}_${number}`;
}

export const shortName = (component: string): string =>
  component.replace(/^tpl_/, "").split(/[./]/).at(-1) || "node";
