import type { DateTime } from "luxon";
import { defineActor } from "#core";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { badKey } from "../building/settings.js";
import { checkZone } from "../time/zones.js";
import { describeValue } from "../values/describe.js";
import { ownField, withFields } from "../values/fields.js";
import { DIRECTIVES, parseFormat, readingFormat } from "./date-formats.js";

const LONGEST_DATE = 200;
const ISO_HINT = "write it in ISO 8601, as 2026-03-01T09:30:00Z, or describe it with inputFormat";

const config = configSchema(
  {
    operation: {
      enum: ["now", "epoch", "parse"],
      default: "now",
      description:
        "`now` takes the current time, and `epoch` does too but gives `timestamp` in seconds. `parse` takes the date in the packet.",
    },
    field: {
      type: "string",
      description:
        "For `parse`, the field that has the date. `output` is then the packet, with that field formatted.",
    },
    inputFormat: {
      type: "string",
      description:
        "For `parse`, how a text is written, such as `%d.%m.%Y`; or `%s` for seconds since 1970. By default a text is ISO 8601, RFC 2822 or SQL, and a number is ms since 1970.",
    },
    timezone: {
      type: "string",
      default: "UTC",
      description: "The time zone of the results, and of a text that names none, such as `Europe/Berlin`.",
    },
    add: {
      type: "string",
      description:
        "An ISO 8601 duration to add, such as `P1M` or `-PT90M`. Days and longer go by the calendar.",
    },
    startOf: {
      enum: ["year", "quarter", "month", "week", "day", "hour", "minute", "second"],
      description: "Then goes back to the start of this unit. Weeks begin on Monday.",
    },
    format: {
      type: "string",
      description: `How to write the result; ISO 8601 by default. The directives are strftime's: ${DIRECTIVES}.`,
    },
  },
  {
    async prepare(given) {
      const { DateTime, Duration } = await import("luxon");
      const { operation, inputFormat, timezone, add = "PT0S", startOf, format } = given;
      checkZone(timezone);
      for (const key of ["field", "inputFormat"] as const) {
        if (given[key] !== undefined && operation !== "parse")
          throw badKey(key, "only parse reads it", 'set operation to "parse"');
      }
      const duration = Duration.fromISO(add);
      if (!duration.isValid)
        throw badKey("add", `${quote(add)} is not a duration`, "write it as P1Y2M3D, PT4H30M or -P1W");
      const options = { zone: timezone, locale: "en-US" };
      const reading = inputFormat === undefined ? undefined : readingFormat("inputFormat", inputFormat);
      const pieces = format === undefined ? undefined : parseFormat("format", format);

      const fromMillis = (ms: number): DateTime => DateTime.fromMillis(ms, options);
      const fromText = (text: string): DateTime | undefined => {
        if (reading !== undefined) return DateTime.fromFormat(text, reading, options);
        // Luxon would take a bare time such as "0930" for one of today.
        if (/^\d{4}(-|\d{4}(T|$))/.test(text)) return DateTime.fromISO(text.replace(" ", "T"), options);
        return DateTime.fromRFC2822(text, options);
      };
      return {
        ...given,
        fromMillis,
        read(value: unknown): DateTime | undefined {
          if (value instanceof Date) return fromMillis(value.getTime());
          if (typeof value !== "string" && typeof value !== "number") return undefined;
          if (inputFormat === "%s")
            return /^-?[\d.]+$/.test(String(value)) ? fromMillis(Number(value) * 1000) : undefined;
          const text = String(value).trim();
          if (text.length > LONGEST_DATE) return undefined;
          return typeof value === "number" && reading === undefined ? fromMillis(value) : fromText(text);
        },
        shift: (date: DateTime): DateTime =>
          startOf ? date.plus(duration).startOf(startOf) : date.plus(duration),
        write: (date: DateTime): string =>
          pieces?.map(({ text, token = "" }) => text ?? date.toFormat(token)).join("") ?? date.toISO() ?? "",
      };
    },
  },
);

function partsOf(date: DateTime, formatted: string): object {
  const [year, month, day, hour, minute, second] = date.toFormat("yyyy MM dd HH mm ss").split(" ");
  return {
    timestamp: date.toMillis(),
    iso: date.toISO(),
    formatted,
    year,
    month,
    day,
    hour,
    minute,
    second,
    weekday: date.weekday,
  };
}

export const dateTime = defineActor({
  id: "tpl_date_time",
  description: "Takes the current time or reads a date, moves it, and writes it in a time zone and format.",
  inports: {
    input: {
      type: "any",
      required: true,
      description: "For `parse`, a date or an object that has one. Otherwise any packet asks for the time.",
    },
  },
  outports: {
    output: {
      type: "object",
      description:
        "`timestamp`, `iso`, `formatted` and `weekday` (1 is Monday), with `year`, `month`, `day`, `hour`, `minute` and `second` as padded texts. With `field`, the packet instead.",
    },
    timestamp: { type: "integer", description: "Milliseconds since 1970, or seconds for `epoch`." },
    formatted: { type: "string", description: "The date in `format`." },
  },
  config,
  run({ input }, { config, host }) {
    const { operation, field, inputFormat } = config;
    const value = field ? ownField(input, field) : input;
    const read = operation === "parse" ? config.read(value) : config.fromMillis(host.clock.now());
    const date = read && config.shift(read);
    if (!date?.isValid) {
      const hint = inputFormat === undefined ? ISO_HINT : `it must exist, and be written as ${inputFormat}`;
      throw new ReflowError("DATE_INVALID", `${describeValue(value)} is not a valid date`, { hint });
    }
    const formatted = config.write(date);
    return {
      output: field ? withFields(input, [field], [formatted]) : partsOf(date, formatted),
      timestamp: Math.floor(date.toMillis() / (operation === "epoch" ? 1000 : 1)),
      formatted,
    };
  },
});
