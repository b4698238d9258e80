import type { Tag } from "../xml.ts";
import { type BuiltIn, readBuiltIn } from "./builtin.ts";
import { type Expansion, type Grammar, type Reference, type Repeat, tooLarge } from "./model.ts";
import { joinUnits, units } from "./utterance.ts";

const MAX_STEPS = 2_000_000;
const MAX_DEPTH = 1000;
/** Makes a word skipped as garbage dearer than any choice of weights. */
const GARBAGE_COST = 1e6;
const LIGHTEST_WEIGHT = 1e-9;

/** An entry of what SRGS calls the logical parse structure. */
export type ParseNode =
  | { kind: "token"; text: string }
  | { kind: "tag"; tag: Tag }
  | { kind: "builtin"; text: string; value: unknown }
  | (Reference & { nodes: ParseNode[] });

interface Parse {
  nodes: ParseNode[];
  cost: number;
}

/** The cheapest parse that ends at each position of the input. */
type Ends = Map<number, Parse>;

const only = (end: number, ...nodes: ParseNode[]): Ends => new Map([[end, { nodes, cost: 0 }]]);
const joined = (a: Parse, b: Parse): Parse => ({ nodes: a.nodes.concat(b.nodes), cost: a.cost + b.cost });
const NOTHING: Ends = new Map();

/** Keeps a parse unless an earlier one is as cheap, and says whether it did. */
function offer(ends: Ends, end: number, parse: Parse): boolean {
  const better = parse.cost < (ends.get(end)?.cost ?? Number.POSITIVE_INFINITY);
  if (better) ends.set(end, parse);
  return better;
}

/**
 * A top-down parser that remembers each expansion's parses at each position. A left-recursive rule meets
 * its own unfinished entry and uses what that holds so far; passes repeat until no entry grows.
 */
class Parser {
  readonly #grammar: Grammar;
  readonly #input: string[];
  readonly #table: Map<Expansion, { ends: Ends; pass: number; open: boolean }>[] = [];
  /** The position that stands for any input still to come. Only a parser of unfinished input has one. */
  readonly #beyond: number | undefined;
  #pass = 0;
  #steps = 0;
  #depth = 0;
  #grew = false;
  #leftRecursive = false;

  constructor(grammar: Grammar, text: string, unfinished = false) {
    this.#grammar = grammar;
    this.#input = units(text, grammar.mode);
    this.#beyond = unfinished ? this.#input.length + 1 : undefined;
  }

  whole(): ParseNode[] | undefined {
    for (;;) {
      this.#pass++;
      this.#grew = false;
      const ends = this.#remembered(this.#grammar.start, 0);
      if (!(this.#leftRecursive && this.#grew)) return ends.get(this.#beyond ?? this.#input.length)?.nodes;
    }
  }

  #spend(): void {
    if (++this.#steps > MAX_STEPS || this.#depth > MAX_DEPTH) {
      throw tooLarge(this.#grammar.source, `is too complex to match ${this.#input.length} words or keys`);
    }
  }

  #remembered(expansion: Expansion, at: number): Ends {
    this.#spend();
    if (expansion.kind === "token") return this.#expand(expansion, at);
    const column = this.#table[at] ?? new Map();
    this.#table[at] = column;
    const entry = column.get(expansion) ?? { ends: new Map(), pass: 0, open: false };
    this.#leftRecursive ||= entry.open;
    if (entry.pass === this.#pass) return entry.ends;
    column.set(expansion, Object.assign(entry, { pass: this.#pass, open: true }));
    this.#depth++;
    for (const [end, parse] of this.#expand(expansion, at)) {
      if (offer(entry.ends, end, parse)) this.#grew = true;
    }
    this.#depth--;
    entry.open = false;
    return entry.ends;
  }

  #expand(expansion: Expansion, at: number): Ends {
    switch (expansion.kind) {
      case "token": {
        const found = expansion.units.every((unit, index) => this.#fits(unit, at + index));
        const end = at + expansion.units.length;
        return found ? only(Math.min(end, this.#beyond ?? end), expansion) : NOTHING;
      }
      case "tag":
        return only(at, expansion);
      case "garbage":
        return new Map(this.#from(at).map((end) => [end, { nodes: [], cost: (end - at) * GARBAGE_COST }]));
      case "builtin":
        return this.#builtIn(expansion.type, at);
      case "sequence":
        return expansion.parts.reduce((ends, part) => this.#extend(ends, part), only(at));
      case "choice":
        return this.#choice(expansion.parts, expansion.weights, at);
      case "repeat":
        return this.#repeat(expansion, at);
      case "reference":
        return new Map(
          [...this.#remembered(expansion.rule.body, at)].map(([end, { nodes, cost }]) => [
            end,
            { nodes: [{ ...expansion, nodes }], cost },
          ]),
        );
    }
  }

  #fits(unit: string, at: number): boolean {
    return at < this.#input.length ? this.#input[at] === unit : this.#beyond !== undefined;
  }

  /** Every position from `at` on, the last first. */
  #from(at: number): number[] {
    return Array.from({ length: this.#input.length - at + 1 }, (_, index) => this.#input.length - index);
  }

  #builtIn(type: BuiltIn, at: number): Ends {
    const { mode } = this.#grammar;
    const ends: Ends = new Map();
    for (const end of this.#from(at)) {
      this.#spend();
      const text = joinUnits(this.#input.slice(at, end), mode);
      const match = readBuiltIn(type, { mode, text });
      if (match?.text !== text) continue;
      ends.set(end, { nodes: [{ kind: "builtin", text, value: match.interpretation }], cost: 0 });
    }
    const rest = this.#input.slice(at).join("");
    const hasRoom = rest.length < (type.longest ?? Number.POSITIVE_INFINITY) && /^[\d*]*$/.test(rest);
    if (this.#beyond !== undefined && hasRoom) ends.set(this.#beyond, { nodes: [], cost: 0 });
    return ends;
  }

  #extend(starts: Ends, part: Expansion, mustRead = false): Ends {
    const ends: Ends = new Map();
    for (const [at, before] of starts) {
      for (const [end, parse] of this.#remembered(part, at)) {
        this.#spend();
        if (end > at || !mustRead) offer(ends, end, joined(before, parse));
      }
    }
    return ends;
  }

  #choice(parts: Expansion[], weights: number[] | undefined, at: number): Ends {
    const ends: Ends = new Map();
    for (const [index, part] of parts.entries()) {
      const price = -Math.log(Math.max(weights?.[index] ?? 1, LIGHTEST_WEIGHT));
      for (const [end, { nodes, cost }] of this.#remembered(part, at)) {
        offer(ends, end, { nodes, cost: cost + price });
      }
    }
    return ends;
  }

  #repeat({ body, least, most }: Repeat, at: number): Ends {
    const turns: Ends[] = [];
    for (let reached = only(at); reached.size > 0; reached = this.#extend(reached, body, true)) {
      if (turns.push(reached) > most) break;
    }
    const ends: Ends = new Map();
    // Most turns first, so that a repeat is greedy.
    for (const [count, reached] of [...turns.entries()].reverse()) {
      for (const [end, parse] of reached) {
        if (count >= least) offer(ends, end, parse);
        else {
          // One turn that reads nothing stands for all that are still owed.
          const empty = this.#remembered(body, end).get(end);
          if (empty) offer(ends, end, joined(parse, empty));
        }
      }
    }
    return ends;
  }
}

/** The best parse of the whole text: the least garbage, then the heaviest weights, then the first written. */
export const parse = (grammar: Grammar, text: string): ParseNode[] | undefined =>
  new Parser(grammar, text).whole();

/** Whether the grammar takes some longer input that begins with this text. */
export const canContinue = (grammar: Grammar, text: string): boolean =>
  new Parser(grammar, text, true).whole() !== undefined;
