// The lines that operators have closed for the day. They are kept in application data, so every instance sees them at
// once.
import type { SharedData } from "../../../api.ts";

const KEY = "offhook.closures";

/** For each element that was closed, when that was, in epoch milliseconds. The element knows when it lapses. */
type Closures = Readonly<Record<string, number>>;

export async function closuresIn(data: Pick<SharedData, "get">): Promise<Map<string, number>> {
  return new Map(Object.entries((await data.get<Closures>(KEY)) ?? {}));
}

/** @param at when they were closed, or undefined to reopen them. */
export async function setClosed(
  data: SharedData,
  elements: readonly string[],
  at: number | undefined,
): Promise<void> {
  await data.update<Closures>(KEY, (current = {}) =>
    Object.fromEntries([
      ...Object.entries(current).filter(([element]) => !elements.includes(element)),
      ...(at === undefined ? [] : elements.map((element) => [element, at])),
    ]),
  );
}
