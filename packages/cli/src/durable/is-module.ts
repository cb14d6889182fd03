export const isModule = (path: string): boolean => /\.[cm]?[jt]s$/i.test(path);
