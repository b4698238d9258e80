import { decisionElement, setting } from "../../../api.ts";
import { closuresIn } from "./closures.ts";
import { Line } from "./line.ts";
import { timetableOf } from "./timetable.ts";

const list = { repeatable: true, substitution: false } as const;

export const schedule = decisionElement({
  name: "Opening_Hours",
  label: "Opening Hours",
  folder: "Date & Time",
  description:
    "Tells whether a line is open, by the clock of the application's time zone. `openingHours` makes it.",
  settings: {
    weekly: setting.text({
      ...list,
      description: "Days and their hours, as `mon-fri=09:00-12:00,13:00-17:00`",
    }),
    holiday: setting.text({ ...list, optional: true, description: "A day, as `12-25` or `4th thu of nov`" }),
    special: setting.text({
      ...list,
      optional: true,
      description: "A day and its own hours, as `12-24=09:00-13:00` or `2027-03-05=closed`",
    }),
  },
  exits: ["open", "closed", "holiday"],
  exitDescriptions: {
    open: "It is within the hours",
    closed: "It is outside them, or an operator has closed the line for the day",
    holiday: "It is closed, and today is a holiday",
  },
  data: {
    opens: "When it next opens by the local clock, such as 2027-03-09T08:30; empty while it is open",
    closedByOperator: "true or false",
  },
  validate(settings) {
    try {
      timetableOf(settings);
      return undefined;
    } catch (error) {
      return (error as Error).message;
    }
  },
  unusedExits: ({ holiday }) => (holiday.length > 0 ? [] : ["holiday"]),
  async decide({ call, settings }) {
    const closedAt = (await closuresIn(call.applicationData)).get(call.element);
    const line = new Line(timetableOf(settings), call.settings.timeZone, closedAt);
    const now = call.now().getTime();
    const state = line.stateAt(now);
    const opens = state === "open" ? undefined : line.next("open", now);
    call.setData("opens", opens === undefined ? "" : line.wallClockAt(opens));
    call.setData("closedByOperator", line.isClosedByOperatorAt(now));
    return state;
  },
});
