import { quote } from "#graph/internal";
import { badKey } from "../building/settings.js";

export function checkZone(zone: string): void {
  try {
    new Intl.DateTimeFormat("en", { timeZone: zone });
  } catch {
    throw badKey(
      "timezone",
      `there is no time zone ${quote(zone)}`,
      "write it as UTC, Europe/Berlin or America/New_York",
    );
  }
}
