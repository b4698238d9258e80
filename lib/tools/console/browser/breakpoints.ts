// Breakpoints, which this browser remembers.
import type { Breakpoint } from "../protocol.ts";
import { change, state } from "./state.ts";

const SETTING = "breakpoints";

const isAt = (id: string) => (one: Breakpoint) => one.application === state.app?.name && one.element === id;

export const hasBreakpoint = (id: string): boolean => state.breakpoints.some(isAt(id));

export function toggleBreakpoint(id: string): void {
  const breakpoints = hasBreakpoint(id)
    ? state.breakpoints.filter((one) => !isAt(id)(one))
    : [...state.breakpoints, { application: state.app?.name ?? "", element: id }];
  localStorage.setItem(SETTING, JSON.stringify(breakpoints));
  change({ breakpoints });
}

export const recallBreakpoints = (): void =>
  change({ breakpoints: JSON.parse(localStorage.getItem(SETTING) ?? "[]") });
