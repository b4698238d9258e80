import { literal, type Scope } from "../scope.ts";
import { badFetch } from "../signals.ts";
import { children, ownText, resolve, type Tag, where } from "../xml.ts";
import { matchBuiltIn } from "./builtin.ts";
import { type Match, type Mode, type Utterance, units } from "./utterance.ts";

const MAX_RULE_DEPTH = 100;

/** How far a parse has read, and the script of the tags it passed. */
interface Parse {
  at: number;
  script: string;
}

export type GrammarLoader = (url: URL) => Promise<Tag>;

/** Later parses that end where an earlier one does can match nothing more. */
const distinct = (parses: Parse[]): Parse[] =>
  parses.filter(({ at }, index) => parses.findIndex((other) => other.at === at) === index);

async function extend(parses: Parse[], step: (from: Parse) => Promise<Parse[]>): Promise<Parse[]> {
  const extended: Parse[] = [];
  for (const parse of parses) extended.push(...(await step(parse)));
  return distinct(extended);
}

class Parser {
  readonly input: string[];
  readonly #mode: Mode;
  readonly #load: GrammarLoader;
  readonly #open = new Map<Tag, number[]>();

  constructor({ mode, text }: Utterance, load: GrammarLoader) {
    this.input = units(text, mode);
    this.#mode = mode;
    this.#load = load;
  }

  #text(from: number, to: number): string {
    return this.input.slice(from, to).join(this.#mode === "dtmf" ? "" : " ");
  }

  /** The parses of a rule, each with an expression for its value as its script. */
  async rule(grammar: Tag, id: string | undefined, at: number): Promise<Parse[]> {
    const wanted = id || grammar.attributes.root;
    const rule = children(grammar, "rule").find(({ attributes }) => !wanted || attributes.id === wanted);
    if (!rule) throw badFetch(`${where(grammar)} has no rule "${wanted ?? ""}"`);
    const starts = this.#open.get(rule) ?? [];
    if (starts.length > MAX_RULE_DEPTH || starts.includes(at)) return [];
    this.#open.set(rule, [...starts, at]);
    const parses = await this.#sequence(grammar, rule, { at, script: "" });
    this.#open.set(rule, starts);
    return parses.map((parse) => ({
      at: parse.at,
      script: `(function () {
        var out = {}, __blank = out, __latest, __text = ${literal(this.#text(at, parse.at))};
        var rules = { latest: () => __latest }, meta = { current: () => ({ text: __text }) };
        ${parse.script}
        return out !== __blank || Object.keys(out).length ? out : __latest === undefined ? __text : __latest;
      })()`,
    }));
  }

  async #sequence(grammar: Tag, parent: Tag, from: Parse): Promise<Parse[]> {
    let parses = [from];
    for (const child of parent.content) parses = await extend(parses, (p) => this.#expand(grammar, child, p));
    return parses;
  }

  async #expand(grammar: Tag, node: Tag | string, from: Parse): Promise<Parse[]> {
    if (typeof node === "string") {
      const wanted = units(node, this.#mode);
      const found = wanted.every((unit, index) => this.input[from.at + index] === unit);
      return found ? [{ ...from, at: from.at + wanted.length }] : [];
    }
    switch (node.name) {
      case "tag": {
        const literals = grammar.attributes["tag-format"]?.endsWith("-literals");
        const script = literals ? `out = ${literal(ownText(node).trim())}` : ownText(node);
        return [{ ...from, script: `${from.script}${script}\n;` }];
      }
      case "one-of": {
        const parses: Parse[] = [];
        for (const item of children(node, "item")) parses.push(...(await this.#repeat(grammar, item, from)));
        return parses;
      }
      case "item":
        return this.#repeat(grammar, node, from);
      case "token":
        return this.#sequence(grammar, node, from);
      case "ruleref":
        return this.#reference(grammar, node, from);
      default:
        return [from];
    }
  }

  async #repeat(grammar: Tag, item: Tag, from: Parse): Promise<Parse[]> {
    const [low, high = low] = (item.attributes.repeat ?? "1").split("-");
    const least = Math.min(Number(low), this.input.length + 1);
    const most = Math.min(high ? Number(high) : Number.POSITIVE_INFINITY, this.input.length + 1);
    const parses = least === 0 ? [from] : [];
    let reached = [from];
    for (let turn = 1; turn <= most && reached.length > 0; turn++) {
      reached = await extend(reached, (parse) => this.#sequence(grammar, item, parse));
      if (turn >= least) parses.push(...reached);
    }
    return parses;
  }

  async #reference(grammar: Tag, tag: Tag, from: Parse): Promise<Parse[]> {
    const { special, uri = "" } = tag.attributes;
    const ends = Array.from({ length: this.input.length - from.at + 1 }, (_, index) => from.at + index);
    if (special === "GARBAGE") return ends.map((at) => ({ ...from, at }));
    if (special) return special === "NULL" ? [from] : [];
    const [address = "", id] = uri.split("#");
    const parses = uri.startsWith("builtin:")
      ? ends.flatMap((at) => {
          const text = this.#text(from.at, at);
          const match = matchBuiltIn(uri.replace(/^builtin:\w+\//, ""), { mode: this.#mode, text });
          return match?.text === text ? [{ at, script: literal(match.interpretation) }] : [];
        })
      : await this.rule(address ? await this.#load(resolve(address, tag)) : grammar, id, from.at);
    return parses.map(({ at, script }) => ({
      at,
      script: `${from.script}__latest = rules[${literal(id ?? "")}] = ${script};`,
    }));
  }
}

/** Matches against an SRGS XML grammar, running its tags in `scope`. */
export async function matchSrgs(
  grammar: Tag,
  ruleId: string | undefined,
  utterance: Utterance,
  scope: Scope,
  load: GrammarLoader,
): Promise<Match | undefined> {
  const parser = new Parser(utterance, load);
  const whole = (await parser.rule(grammar, ruleId, 0)).find(({ at }) => at === parser.input.length);
  return whole && { text: utterance.text, interpretation: scope.value(whole.script) };
}
