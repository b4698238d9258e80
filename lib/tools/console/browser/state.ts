// What the parts of the page share.
import type {
  AppListing,
  AppView,
  Breakpoint,
  ElementView,
  Measure,
  Overview,
  Section,
  Timeline,
  Traffic,
} from "../protocol.ts";

export type Tab = "phone" | "calls" | "traffic" | "report";

export interface State {
  overview?: Overview;
  app?: AppListing;
  view?: AppView;
  sheet?: string;
  /** The element whose details are open. */
  selected?: string;
  /** The element that the diagram was last asked to bring into sight. */
  sought?: { element: string };
  tab?: Tab;
  /** The softphone's call. */
  live?: { timelines: Timeline[]; at?: string; stopped: boolean; data: Section[] };
  /** The past call that is open. */
  past?: Timeline[];
  traffic?: Traffic;
  measure: Measure;
  breakpoints: Breakpoint[];
}

export const state: Readonly<State> = { measure: "visits", breakpoints: [] };

const watchers: [keys: (keyof State)[], run: () => void][] = [];

export function watch(keys: (keyof State)[], run: () => void): void {
  watchers.push([keys, run]);
}

export function change(changes: Partial<State>): void {
  const changed = (Object.keys(changes) as (keyof State)[]).filter((key) => changes[key] !== state[key]);
  Object.assign(state, changes);
  for (const [keys, run] of watchers) if (keys.some((key) => changed.includes(key))) run();
}

const indexes = new WeakMap<AppView, Map<string | undefined, ElementView>>();

export function elementOf(id: string | undefined): ElementView | undefined {
  const { view } = state;
  if (view && !indexes.has(view))
    indexes.set(view, new Map(view.elements.map((element) => [element.id, element])));
  return view && indexes.get(view)?.get(id);
}

/** Brings an element into sight, on whichever sheet it is. */
export function seek(id: string): void {
  const element = elementOf(id);
  if (element) change({ sheet: element.sheet, sought: { element: id } });
}

export function select(id: string): void {
  change({ selected: id });
  seek(id);
}
