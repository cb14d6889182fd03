import { describeThrown, quote } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { badKey } from "../building/settings.js";
import { defineTrigger, type Schedule, TRIGGER_KEYS } from "./trigger.js";
import { checkZone } from "./zones.js";

const UNIT_MS = { milliseconds: 1, seconds: 1000, minutes: 60_000, hours: 3_600_000, days: 86_400_000 };

export const intervalTrigger = defineTrigger(
  "tpl_interval_trigger",
  "Fires at a steady rate.",
  configSchema(
    {
      interval: {
        type: "number",
        exclusiveMinimum: 0,
        default: 60_000,
        description: "The time from one firing to the next, of at least 1 ms.",
      },
      intervalUnit: {
        enum: Object.keys(UNIT_MS) as (keyof typeof UNIT_MS)[],
        default: "milliseconds",
        description: "The unit of `interval`.",
      },
      startImmediately: {
        type: "boolean",
        default: true,
        description: "Whether it first fires at its start, or one interval later.",
      },
      ...TRIGGER_KEYS,
    },
    {
      prepare(config): Schedule {
        const ms = config.interval * UNIT_MS[config.intervalUnit];
        if (ms < 1) throw badKey("interval", "it must be at least 1 ms", "raise it, or set intervalUnit");
        return {
          ...config,
          text: `every ${config.interval} ${config.intervalUnit}`,
          next: (last, now) => last + ms * (Math.max(0, Math.floor((now - last) / ms)) + 1),
        };
      },
    },
  ),
);

const COMMON_SCHEDULES: Readonly<Record<string, string>> = {
  "Every minute": "* * * * *",
  "Every 5 minutes": "*/5 * * * *",
  "Every 15 minutes": "*/15 * * * *",
  "Every 30 minutes": "*/30 * * * *",
  "Every hour": "0 * * * *",
  "Every day at midnight": "0 0 * * *",
  "Every Monday at 9 AM": "0 9 * * 1",
  "First day of month": "0 0 1 * *",
};

async function compileCron(text: string, timezone: string): Promise<(after: number) => number | undefined> {
  const { Cron } = await import("croner");
  try {
    // Without a function to call, it sets no timer.
    const cron = new Cron(text, { timezone });
    const next = (after: number): number | undefined => cron.nextRun(new Date(after))?.getTime();
    if (next(0) === undefined) throw new Error("no date fits it");
    return next;
  } catch (error) {
    const problem = describeThrown(error).replace(/^Cron\w+: /, "");
    throw badKey(
      "cronExpression",
      `${quote(text)} is not a valid schedule: ${problem}`,
      'give minute, hour, day, month and weekday, as in "30 9 * * MON-FRI"',
    );
  }
}

export const cronTrigger = defineTrigger(
  "tpl_cron_trigger",
  "Fires at the times of a cron schedule.",
  configSchema(
    {
      cronExpression: {
        type: "string",
        description:
          "Minute, hour, day, month and weekday, as in `30 9 * * MON-FRI`. A sixth field in front is the second. `@daily` and the like work too.",
      },
      commonSchedules: {
        enum: ["Custom", ...Object.keys(COMMON_SCHEDULES)],
        default: "Custom",
        description: "A schedule by name, which outranks `cronExpression`.",
      },
      timezone: {
        type: "string",
        default: "UTC",
        description: "The time zone of the schedule, such as `Europe/Berlin`.",
      },
      ...TRIGGER_KEYS,
    },
    {
      async prepare(config): Promise<Schedule> {
        const text = COMMON_SCHEDULES[config.commonSchedules] ?? config.cronExpression;
        if (text === undefined)
          throw badKey("cronExpression", "it is missing", 'give a schedule such as "0 * * * *"');
        checkZone(config.timezone);
        const next = await compileCron(text, config.timezone);
        return { ...config, text, startImmediately: false, next: (last, now) => next(Math.max(last, now)) };
      },
    },
  ),
);
