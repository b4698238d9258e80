// A time of day, or a length of time.
import { asText, type SayPart, type SayRequest, type SayType, sayType } from "../../../api.ts";
import { numbersIn, refuse } from "../data.ts";
import { countingFiles } from "../filesets.ts";
import { ISO, readIso } from "../iso.ts";
import { namesOf } from "../languages/english.ts";
import { languageOf } from "../languages/index.ts";
import type { TimeUnit } from "../languages/language.ts";

const FIELDS = [
  ["hh", "hour"],
  ["mm", "minute"],
  ["ss", "second"],
] as const;

/** The input format's name spells its layout. The first part may reach `most`, and the others 59. */
function parseCounts({ data, input }: SayRequest, most: number): [number, TimeUnit][] {
  const fields = FIELDS.filter(([letters]) => input.includes(letters));
  const numbers = numbersIn(
    data,
    fields.map(() => 2),
    ":",
  );
  const limits = fields.map((_, index) => (index === 0 ? most : 59));
  if (!numbers || limits.some((limit, index) => Number(numbers[index]) > limit)) {
    const layout = fields.map(([letters]) => letters);
    refuse(`${layout.join("")} or ${layout.join(":")}, up to ${limits.join(":")}`, data);
  }
  return fields.map(([, unit], index) => [Number(numbers[index]), unit]);
}

function parseClock(request: SayRequest): number[] {
  // CVP's format takes ISO 8601 too, where seconds or a date show that it is meant.
  const isIso = request.input === ISO || /\dT\d|:\d\d:/.test(asText(request.data));
  const time = isIso ? readIso(request).time : undefined;
  if (time) return [time.hour, time.minute];
  if (request.input === ISO)
    refuse("a time such as 17:35, or a date and time such as 2027-03-09T17:35Z", request.data);
  return parseCounts(request, 23).map(([count]) => count);
}

function timeOfDay(request: SayRequest): SayPart[] {
  const [hour = 0, minute = 0] = parseClock(request);
  return request.output === "time_special_12" && hour % 12 === 0 && minute === 0
    ? languageOf(request).twelve(hour === 0 ? "midnight" : "noon")
    : languageOf(request).time(hour, minute);
}

function period(request: SayRequest): SayPart[] {
  const counts = parseCounts(request, 99);
  const spoken = counts.filter(([count]) => count > 0);
  return languageOf(request).period(spoken.length > 0 ? spoken : counts.slice(-1));
}

function files(fileset: string): string[] {
  if (fileset.endsWith("period")) {
    return [...countingFiles(fileset, 0, 99), ...FIELDS.flatMap(([, unit]) => namesOf(unit))];
  }
  const special = fileset.endsWith("special_12") ? ["noon", "midnight"] : [];
  return ["oh", ...countingFiles(fileset, 1, 59), "am", "pm", ...special];
}

export const time: SayType = sayType({
  name: "time",
  description: "A time of day, or a length of time",
  formats: {
    time_hhmm: ["time", "time_special_12"],
    period_hhmmss: ["period"],
    period_hhmm: ["period"],
    period_mmss: ["period"],
    [ISO]: ["natural", "time", "time_special_12"],
  },
  filesets: {
    time: ["standard_time", "enhanced_time"],
    time_special_12: ["standard_special_12", "enhanced_special_12"],
    period: ["standard_period", "enhanced_period"],
    natural: ["standard_time", "enhanced_time"],
  },
  files,
  convert: (request) => (request.output === "period" ? period(request) : timeOfDay(request)),
});
