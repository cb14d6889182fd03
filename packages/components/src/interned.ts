/** The engine reads and sets a field far sooner by the very string that it keeps as the field's name. */
export function interned(name: string): string {
  return Object.keys({ [name]: 0 })[0] as string;
}
