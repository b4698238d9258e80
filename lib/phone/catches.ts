import type { Context } from "./context.ts";
import { HANDLERS } from "./document-rules.ts";
import { execute } from "./execute.ts";
import { Stop, VxmlEvent } from "./signals.ts";
import { children, type Tag, tokens } from "./xml.ts";

/** How often each event, and each prefix of one, was thrown. */
export type EventCounts = Map<string, number>;

const REPROMPTING = ["noinput", "nomatch", "help", "maxspeechtimeout"];

/** `a.b` gives the empty prefix, `a` and `a.b`. */
const prefixes = (name: string): string[] => [
  "",
  ...name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join(".")),
];

function caughtNames({ name, attributes }: Tag): string[] {
  const names = name === "catch" ? tokens(attributes.event) : [name];
  return names.length === 0 ? [""] : names.map((event) => event.replace(/\.+$/, ""));
}

function selectCatch(context: Context, event: VxmlEvent, counts: EventCounts): Tag | undefined {
  const matching = prefixes(event.name);
  for (const prefix of matching) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  const count = ({ attributes }: Tag): number => Number(attributes.count ?? 1);
  const eligible = context.within
    .flatMap((tag) => children(tag, ...HANDLERS))
    .filter((tag) => caughtNames(tag).some((n) => matching.includes(n) && count(tag) <= (counts.get(n) ?? 0)))
    .filter((tag) => context.scope.holds(tag.attributes.cond));
  const highest = Math.max(...eligible.map(count));
  return eligible.find((tag) => count(tag) === highest);
}

function handleByDefault({ form, line }: Context, event: VxmlEvent): void {
  const is = (name: string): boolean => prefixes(event.name).includes(name);
  if (REPROMPTING.some(is)) form?.reprompt();
  else if (["exit", "connection.disconnect", "telephone.disconnect"].some(is))
    throw new Stop(line.ended ?? "exit");
  else if (!is("cancel")) throw new Stop("error", String(event));
}

/** Handles what was thrown if it is an event, then any event its handler throws. Rethrows the rest. */
export async function handle(context: Context, thrown: unknown, counts: EventCounts): Promise<void> {
  while (thrown instanceof VxmlEvent) {
    const event = thrown;
    try {
      context.line.spend("steps");
      const handler = selectCatch(context, event, counts);
      if (!handler) return handleByDefault(context, event);
      return await execute(context, handler, { _event: event.name, _message: event.message });
    } catch (next) {
      thrown = next;
    }
  }
  throw thrown;
}
