/** The caller's answer to one request for input. */
export type Step =
  | { kind: "dtmf"; keys: string }
  | { kind: "say"; words: string }
  | { kind: "silence" }
  | { kind: "hangup" }
  | { kind: "transfer"; outcome: string }
  | { kind: "record"; ms: number };

/** A time such as `3s` or `250ms` in milliseconds. Gateways read a bare number as milliseconds. */
export function milliseconds(text: string | undefined): number | undefined {
  const match = /^\+?(\d+(?:\.\d*)?|\.\d+)(s|ms)?$/.exec(text?.trim() ?? "");
  return match ? Math.round(Number(match[1]) * (match[2] === "s" ? 1000 : 1)) : undefined;
}

export function parseStep(text: string): Step {
  if (text === "silence" || text === "hangup") return { kind: text };
  const [, kind, rest = ""] = /^(\w+):(.*)$/s.exec(text) ?? [];
  if (kind === "dtmf" && /^[0-9*#A-D]+$/.test(rest)) return { kind, keys: rest };
  if (kind === "say" && rest.trim()) return { kind, words: rest.trim() };
  if (kind === "transfer" && /^[\w.]+$/.test(rest)) return { kind, outcome: rest };
  const ms = milliseconds(rest);
  if (kind === "record" && ms !== undefined && rest.endsWith("s")) return { kind, ms };
  throw new Error(
    `${JSON.stringify(text)} is not a step: use dtmf:1234, say:two words, silence, hangup, transfer:busy or record:3s`,
  );
}
