// For the docs and the editor. Not public API: any release may change it.

/** By the first pattern that fits the id. */
const SECTIONS: readonly (readonly [string, RegExp])[] = [
  ["Triggers and time", /_(trigger|delay|debounce|batch|window)$|^tpl_throttle/],
  ["Flow control", /^tpl_(passthrough|if_branch|switch|rules_engine|gate|merge|loop|split|log)$/],
  ["Files and formats", /^tpl_(file|csv|jsonl|lines)_/],
  ["HTTP and SQL", /^tpl_(http_request|sql)$/],
  ["Streams", /stream/],
  ["Maths", /^tpl_math_/],
  ["Scripts", /_script$/],
  ["Data", /./],
];

export const CATEGORIES = SECTIONS.map(([title]) => title);

export function categoryOf(id: string): string {
  return SECTIONS.find(([, pattern]) => pattern.test(id))?.[0] as string;
}

/** Whether a standard template cannot run in a browser. */
export const needsNode = (id: string): boolean => /^tpl_(file_\w+|sql|\w+_script)$/.test(id);
