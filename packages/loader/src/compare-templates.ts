import { isDeepStrictEqual } from "node:util";
import type { PortDescriptor, TemplateDescriptor } from "#core";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";

/** One account of a pack's templates: a manifest's, or a binary's. */
export interface TemplateAccount {
  readonly source: string;
  readonly ids: readonly string[];
  /** May be empty, when only the ids are known. */
  readonly descriptors: readonly TemplateDescriptor[];
}

const MOST_LISTED = 10;

function onlyIn(one: TemplateAccount, other: TemplateAccount): string[] {
  const others = new Set(other.ids);
  return one.ids.filter((id) => !others.has(id)).map((id) => `${quote(id)} is only in ${one.source}`);
}

/** A pack may have thousands, for which `isDeepStrictEqual` is slow. */
function samePorts(ports: readonly PortDescriptor[], others: readonly PortDescriptor[]): boolean {
  const isSame = ({ name, description, required, type }: PortDescriptor, at: number): boolean => {
    const other = others[at] as PortDescriptor;
    const hasSameType = type.type === "any" ? other.type.type === "any" : isDeepStrictEqual(type, other.type);
    return (
      name === other.name && description === other.description && required === other.required && hasSameType
    );
  };
  return ports.length === others.length && ports.every(isSame);
}

export function checkSameTemplates(first: TemplateAccount, second: TemplateAccount): void {
  const seconds = new Map(second.descriptors.map((descriptor) => [descriptor.id, descriptor]));
  // Many templates may share their parts.
  const equals = new Map<unknown, unknown>();
  const isSame = (one: unknown, other: unknown): boolean => {
    if (one === other || equals.get(one) === other) return true;
    if (!isDeepStrictEqual(one, other)) return false;
    equals.set(one, other);
    return true;
  };
  const changed = first.descriptors.flatMap((descriptor) => {
    const other = seconds.get(descriptor.id);
    if (!other) return [];
    const keys = Object.keys(descriptor) as (keyof TemplateDescriptor)[];
    const different = keys.filter((key) =>
      key === "inports"
        ? !samePorts(descriptor.inports, other.inports)
        : !isSame(descriptor[key], other[key]),
    );
    return different.length > 0 ? [`${quote(descriptor.id)} differs in its ${different.join(" and ")}`] : [];
  });
  const differences = [...onlyIn(first, second), ...onlyIn(second, first), ...changed];
  if (differences.length === 0) return;
  throw new ReflowError(
    "TEMPLATE_MISMATCH",
    `templates differ between ${first.source} and ${second.source}`,
    {
      hint: [...differences.slice(0, MOST_LISTED), "make them agree, and build the bundle again"],
    },
  );
}
