// Finds out whether a script uses only what the sandbox does exactly as Rhino does. The survey follows Java's values
// through the script's variables, and counts any use that is not known to match as a gap.
import type { AnyNode, CallExpression, MemberExpression, NewExpression, Program } from "acorn";
import { hasMark } from "../template.ts";
import { formatDate } from "./date-patterns.ts";
import { Gap } from "./gap.ts";
import {
  CONVERTERS,
  EXACT_MEMBERS,
  JAVASCRIPT_CLASSES,
  type Kind,
  OBJECT_ARGUMENTS,
  RHINO_GLOBALS,
  RHINO_MEMBERS,
  STRING_HOMONYMS,
  TEXTS,
} from "./java-members.ts";
import { javaPattern } from "./java-pattern.ts";
import { childrenOf, namesGivenIn, treeOf } from "./syntax.ts";

export interface Survey {
  /** Descriptions of what the script uses that only Rhino runs as CVP does. */
  gaps: readonly string[];
  /** The script uses Java other than Cisco's helpers, so it may meet a gap during a call, depending on its values. */
  usesJava: boolean;
  /** The offsets of methods that are called on a Java string, and whose names JavaScript's strings have too. */
  homonyms: ReadonlySet<number>;
  /** The start offset of each call of `length()`, by its end offset. */
  lengthCalls: ReadonlyMap<number, number>;
}

type Kinds = readonly Kind[];

const JS: Kinds = ["js"];
const RESULTS = [...TEXTS, "String[]", "Date"];

const isJs = (kind: Kind): boolean => kind === "js" || kind === "number";
const isName = (kind: Kind): boolean => kind.includes(".");
const isClass = (kind: Kind): boolean => /\.[A-Z][^.]*$/.test(kind);
const shown = (kind: Kind): string => (isName(kind) ? kind.replace(/^\./, "") : `a Java ${kind}`);
const entryOf = <Value>(
  table: Readonly<Record<string, Value>> | undefined,
  key: string,
): Value | undefined => (table && Object.hasOwn(table, key) ? table[key] : undefined);

const textOf = (node: AnyNode | undefined): string | undefined =>
  node?.type === "Literal" && typeof node.value === "string" && !hasMark(node.value) ? node.value : undefined;

const memberName = ({ computed, property }: MemberExpression): string =>
  !computed && property.type === "Identifier" ? property.name : (textOf(property) ?? "[]");

class Surveyor {
  readonly gaps = new Set<string>();
  readonly homonyms = new Set<number>();
  readonly lengthCalls = new Map<number, number>();
  usesJava = false;
  readonly #variables = new Map<string, Set<Kind>>();
  readonly #given: ReadonlySet<string>;
  #learnt = true;

  constructor(tree: Program) {
    this.#given = namesGivenIn(tree);
    while (this.#learnt) {
      this.#learnt = false;
      this.gaps.clear();
      this.homonyms.clear();
      this.#visit(tree);
    }
  }

  #assign(target: AnyNode, kinds: Kinds): void {
    if (target.type !== "Identifier") {
      this.#only(kinds, [], "kept in an object or a list");
      this.#visit(target);
      return;
    }
    const known = this.#variables.get(target.name) ?? new Set();
    // A name that grows in a loop, as in a = a.b, would never settle.
    const fresh = kinds.filter((kind) => !known.has(kind) && known.size < 20);
    this.#variables.set(target.name, new Set([...known, ...fresh]));
    this.#learnt ||= fresh.length > 0;
  }

  #only(kinds: Kinds, allowed: Kinds, use: string): void {
    for (const kind of kinds)
      if (!isJs(kind) && kind !== "java" && !allowed.includes(kind)) this.gaps.add(`${shown(kind)} ${use}`);
  }

  #global(name: string): Kinds {
    if (this.#given.has(name)) return [...(this.#variables.get(name) ?? [])];
    if (/^(?:javax?|com|org)$/.test(name)) return [`.${name}`];
    if (name === "Packages") return ["."];
    if (JAVASCRIPT_CLASSES.test(name) || !(/^[A-Z]/.test(name) || RHINO_GLOBALS.test(name))) return JS;
    const known = Object.keys(EXACT_MEMBERS).find((path) => path.endsWith(`.${name}`));
    if (!known) this.gaps.add(name);
    return [known ?? "java"];
  }

  #named(path: string): Kind {
    if (!isClass(path) || entryOf(EXACT_MEMBERS, path)) return path;
    this.gaps.add(path);
    return "java";
  }

  #member(owner: Kind, name: string, count?: number): Kind {
    if (isJs(owner) && RHINO_MEMBERS.test(name)) this.gaps.add(name);
    if (isJs(owner)) return name === "length" ? "number" : "js";
    if (owner === "java") return owner;
    if (isName(owner) && !isClass(owner) && count === undefined)
      return owner === "." ? `.${name}` : this.#named(`${shown(owner)}.${name}`);
    this.usesJava ||= !owner.startsWith("com.audium.");
    const members = entryOf(EXACT_MEMBERS, owner);
    const exact =
      count === undefined
        ? entryOf(members, name)
        : (entryOf(members, `${name}(${count})`) ?? entryOf(members, `${name}(*)`));
    if (exact) return exact;
    const member = count === undefined ? name : `${name}()`;
    this.gaps.add(name === "new" ? `new ${shown(owner)}()` : `${member} of ${shown(owner)}`);
    return "java";
  }

  /** Some members match Rhino only for some arguments. Arguments that are not literals are checked during the call. */
  #checkArguments(owner: Kind, name: string, nodes: readonly AnyNode[], kinds: readonly Kinds[]): void {
    const [first, second] = nodes.map(textOf);
    if (/^(?:append|insert|valueOf)$/.test(name) && kinds.at(-1)?.includes("number"))
      this.gaps.add(`a number given to ${name}(), which Java writes as 1.0`);
    if (
      owner === "java.lang.String" &&
      name === "format" &&
      /%(?!-?\d*s|[-0]?\d*(?:\.\d+)?f)/.test(first?.replaceAll("%%", "") ?? "")
    )
      this.gaps.add(`the format ${first}`);
    if (owner.startsWith("java.net.") && !/^utf-?8$/i.test(second ?? ""))
      this.gaps.add("an encoding other than UTF-8");
    if (owner === "String" && /^(?:split|replace)/.test(name) && nodes[0] && "regex" in nodes[0])
      this.gaps.add(`a JavaScript pattern given to ${name}() of a Java String`);
    if (first === undefined) return;
    try {
      if (owner === "java.text.SimpleDateFormat") formatDate(0, 0, first);
      if (/^(?:matches|replaceAll|replaceFirst)$/.test(name) || (owner === "String" && name === "split"))
        javaPattern(first);
    } catch (error) {
      if (!(error instanceof Gap)) throw error;
      this.gaps.add(error.message);
    }
  }

  #call(node: CallExpression | NewExpression): Kinds {
    const { callee } = node;
    const given = node.arguments.map((argument) => this.#visit(argument));
    const called =
      callee.type === "MemberExpression"
        ? memberName(callee)
        : callee.type === "Identifier"
          ? callee.name
          : "";
    if (callee.type === "Identifier" && /^import(?:Package|Class)$/.test(called)) return JS;
    const isMethod = callee.type === "MemberExpression" && node.type === "CallExpression";
    if (isMethod && called === "type" && callee.object.type === "Identifier" && callee.object.name === "Java")
      return [this.#named(textOf(node.arguments[0]) ?? "java.lang.Class")];
    if (isMethod && callee.computed) this.#only(this.#visit(callee.property), TEXTS, "as a name");
    if (isMethod && called === "length" && !callee.computed && given.length === 0)
      this.lengthCalls.set(node.end, node.start);
    const owners = this.#visit(isMethod ? callee.object : callee);
    if (isMethod && owners.includes("String") && STRING_HOMONYMS.includes(called) && !callee.computed) {
      if (owners.length === 1) this.homonyms.add(callee.property.start);
      else this.gaps.add(`${called}() of text that may be Java's or JavaScript's`);
    }
    return owners.map((owner) => {
      // Rhino makes an instance of a class that is called without `new` too.
      if (isMethod && isName(owner) && !isClass(owner))
        return this.#member(this.#member(owner, called), "new", given.length);
      const name = isMethod || isJs(owner) ? called : "new";
      const allowed =
        isJs(owner) && !CONVERTERS.test(name) ? [] : [...TEXTS, ...(entryOf(OBJECT_ARGUMENTS, owner) ?? [])];
      if (owner !== "java") this.#only(given.flat(), allowed, `given to ${called || "a function"}()`);
      this.#checkArguments(owner, name, node.arguments, given);
      return this.#member(owner, name, given.length);
    });
  }

  #operation(operator: string, operands: readonly Kinds[]): Kinds {
    const isIdentity = /^(?:===|!==|instanceof|in|typeof|!)$/.test(operator);
    // Two StringBuilders that read alike are still not equal.
    this.#only(
      operands.flat(),
      isIdentity ? [] : /^[!=]=$/.test(operator) ? ["String"] : TEXTS,
      `used with ${operator}`,
    );
    const isSum =
      operator === "+" && (operands.length === 1 || operands.every((kinds) => kinds.includes("number")));
    return isSum || /^[-*/%]$/.test(operator) ? ["number"] : JS;
  }

  #loop(variable: AnyNode, source: Kinds): void {
    this.#only(source, ["String[]"], "in a loop");
    const target = variable.type === "VariableDeclaration" ? variable.declarations[0]?.id : variable;
    // An index is JavaScript's, but the items of `for each` are Java's.
    if (target) this.#assign(target, source.includes("String[]") ? ["js", "String"] : JS);
  }

  #visit(node: AnyNode): Kinds {
    switch (node.type) {
      case "Literal":
        return typeof node.value === "number" ? ["number"] : node.raw === "null" ? [] : JS;
      case "Identifier":
        return this.#global(node.name);
      case "MemberExpression":
        if (node.computed) this.#only(this.#visit(node.property), TEXTS, "as a name");
        return this.#visit(node.object).map((owner) => this.#member(owner, memberName(node)));
      case "CallExpression":
      case "NewExpression":
        return [...new Set(this.#call(node))];
      case "VariableDeclarator":
        if (node.init) this.#assign(node.id, this.#visit(node.init));
        return JS;
      case "AssignmentExpression": {
        const value = this.#visit(node.right);
        const kinds =
          node.operator === "="
            ? value
            : this.#operation(node.operator.slice(0, -1), [this.#visit(node.left), value]);
        this.#assign(node.left, kinds);
        return kinds;
      }
      case "BinaryExpression": {
        const operands = [this.#visit(node.left), this.#visit(node.right)];
        const withNull = /^[!=]==?$/.test(node.operator) && operands.some((kinds) => kinds.length === 0);
        return withNull ? JS : this.#operation(node.operator, operands);
      }
      case "UnaryExpression":
        return this.#operation(node.operator, [this.#visit(node.argument)]);
      case "ConditionalExpression":
        this.#only(this.#visit(node.test), [], "as a condition");
        return [...new Set([...this.#visit(node.consequent), ...this.#visit(node.alternate)])];
      case "ExpressionStatement": {
        const kinds = this.#visit(node.expression);
        if (node.expression.type !== "AssignmentExpression") this.#only(kinds, RESULTS, "as a result");
        return JS;
      }
      case "ForInStatement":
      case "ForOfStatement":
        this.#loop(node.left, this.#visit(node.right));
        return this.#visit(node.body);
      case "Property":
        if (node.computed) this.#visit(node.key);
        return this.#visit(node.value);
      case "LabeledStatement":
        return this.#visit(node.body);
      default:
        if (node.type === "CatchClause" && node.param) this.#assign(node.param, JS);
        if ("params" in node)
          for (const name of [...node.params, ...(node.id ? [node.id] : [])]) this.#assign(name, JS);
        for (const child of childrenOf(node))
          this.#only(
            this.#visit(child),
            node.type === "TemplateLiteral" ? TEXTS : [],
            "where JavaScript's own value is expected",
          );
        return JS;
    }
  }
}

const surveys = new Map<string, Survey>();
/** A dynamic configuration may write a new script for every call. */
const MOST_REMEMBERED = 500;

function newSurvey(source: string): Survey {
  const tree = treeOf(source);
  if (!tree) {
    const gaps = ["syntax that is not standard JavaScript"];
    return { gaps, usesJava: false, homonyms: new Set(), lengthCalls: new Map() };
  }
  const { gaps, usesJava, homonyms, lengthCalls } = new Surveyor(tree);
  return { gaps: [...gaps], usesJava, homonyms, lengthCalls };
}

/** @param source a script with a mark in place of each tag. */
export function surveyOf(source: string): Survey {
  if (surveys.size >= MOST_REMEMBERED) surveys.clear();
  const survey = surveys.get(source) ?? newSurvey(source);
  surveys.set(source, survey);
  return survey;
}
