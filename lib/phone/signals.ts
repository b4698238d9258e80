import type { CallResult } from "./types.ts";

/** A VoiceXML event, which a page may catch. */
export class VxmlEvent {
  readonly name: string;
  readonly message: unknown;

  constructor(name: string, message?: unknown) {
    this.name = name;
    this.message = message;
  }

  toString(): string {
    const { name, message } = this;
    if (message === undefined) return name;
    return `${name}: ${typeof message === "string" ? message : JSON.stringify(message)}`;
  }
}

/** Stops the interpreter. No page can catch it. */
export class Stop {
  readonly ended: CallResult["ended"];
  readonly error: string | undefined;

  constructor(ended: CallResult["ended"], error?: string) {
    this.ended = ended;
    this.error = error;
  }
}

/** Leaves a subdialog, with values or with an event for its caller. */
export class Return {
  readonly outcome: Record<string, unknown> | VxmlEvent;

  constructor(outcome: Record<string, unknown> | VxmlEvent) {
    this.outcome = outcome;
  }
}

export const badFetch = (message: string): VxmlEvent => new VxmlEvent("error.badfetch", message);
export const semantic = (message: string): VxmlEvent => new VxmlEvent("error.semantic", message);

export function reason(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause instanceof Error ? `${error.message} (${error.cause.message})` : error.message;
}
