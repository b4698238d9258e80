import * as vxml from "./build.ts";
import type { Action, Dialog, Grammar, Prompt } from "./page.ts";

export interface ListCommand {
  dtmf?: string;
  speech?: string;
}

export interface ListOptions {
  items: readonly Prompt[];
  /** Move on by itself after each item, instead of waiting for `next`. */
  stream?: boolean;
  commands?: Partial<Record<"next" | "previous" | "repeat" | "select", ListCommand>>;
  /** How many silences or misses in a row end a list that is not a stream. */
  tries?: number;
}

const COMMANDS = {
  select: { dtmf: "1", speech: "select" },
  previous: { dtmf: "4", speech: "previous" },
  repeat: { dtmf: "5", speech: "repeat" },
  next: { dtmf: "6", speech: "next" },
};

function commandGrammars(commands: Record<string, ListCommand>): Grammar[] {
  return (["dtmf", "speech"] as const).flatMap((key) => {
    const inputs = Object.entries(commands).flatMap(([value, { [key]: input }]) =>
      input ? [{ input, value }] : [],
    );
    return inputs.length > 0 ? [vxml.choices(key === "dtmf" ? "dtmf" : "voice", ...inputs)] : [];
  });
}

/**
 * A list that the caller browses within one page. It answers with `outcome` (`selected`, `end` or
 * `gave_up`) and the `index` of the item reached, from 0.
 */
export function list({ items, stream = false, commands, tries = 3 }: ListOptions): Dialog {
  const finish = (outcome: string): Action =>
    vxml.answer({ outcome: vxml.literal(outcome), index: "position" });
  if (items.length === 0) return vxml.dialog(vxml.block(vxml.answer({ outcome: "'end'", index: "0" })));

  const playCurrent = vxml.firstOf(
    items.map((item, index) => ({ cond: `position==${index}`, actions: [vxml.play(item)] })),
  );
  const advance = [
    vxml.when(`position==${items.length - 1}`, [finish("end")]),
    vxml.assign("position", "position+1"),
  ];
  const miss = [
    vxml.assign("misses", "misses+1"),
    vxml.when(`misses>=${tries}`, [finish("gave_up")]),
    playCurrent,
  ];
  const command = vxml.field({
    name: "command",
    grammars: commandGrammars({ ...COMMANDS, ...commands }),
    properties: stream ? { timeout: "1s" } : undefined,
    catches: [
      vxml.on("noinput", ...(stream ? [...advance, playCurrent] : miss)),
      vxml.on("nomatch", ...miss),
    ],
    filled: [
      vxml.interaction("list_command", "command"),
      vxml.firstOf([
        { cond: "command=='select'", actions: [finish("selected")] },
        { cond: "command=='next'", actions: advance },
        { cond: "command=='previous'", actions: [vxml.assign("position", "Math.max(0,position-1)")] },
      ]),
      vxml.assign("misses", "0"),
      vxml.clear("command"),
      playCurrent,
    ],
  });
  const variables = ["position", "misses"].map((name) => ({ name, expr: "0" }));
  return { forms: [{ id: "start", variables, items: [vxml.block(playCurrent), command] }] };
}
