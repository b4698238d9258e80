// Reads XML decisions, which Studio projects and deployed applications write alike.

import type { NodeBody } from "../../core/flow/graph.ts";
import { NUMBER_OPERATORS, type Rule, STRING_OPERATORS, type Test } from "../../core/flow/rules.ts";
import { compact, type Place } from "../xml/place.ts";
import { readTerm } from "../xml/terms.ts";
import type { Tag } from "../xml/xml.ts";
import type { WrittenExit } from "./exits.ts";

const TERM_COUNTS = new Map([
  ["string", 2],
  ["number", 2],
  ["boolean", 1],
]);

function readTest(tag: Tag, place: Place): Test | undefined {
  const count = TERM_COUNTS.get(tag.name);
  if (count === undefined) return place.unsupported(`the test <${tag.name}> is not understood`, tag);
  if (tag.tags.length < count) return place.unreadable(`<${tag.name}> needs ${count} term(s)`, tag);
  for (const extra of tag.read().tags.slice(count)) {
    place.unsupported(
      `<${extra.name}> is one term too many, and is ignored as CVP ignores it`,
      extra,
      "warning",
    );
    extra.ignore();
  }
  const [left, right] = tag.tags.slice(0, count).map((term) => readTerm(term, place));
  if (left === undefined) return undefined;
  if (tag.name === "boolean")
    return {
      test: tag.isSet("check_existence") ? "exists" : "boolean",
      left,
      value: tag.isSet("value") ?? true,
    };
  if (right === undefined) return undefined;
  const written = tag.attribute("operator");
  const ofStrings = STRING_OPERATORS.find((operator) => operator === written);
  const ofNumbers = NUMBER_OPERATORS.find((operator) => operator === written);
  if (tag.name === "string" && ofStrings) return { test: "string", left, operator: ofStrings, right };
  if (tag.name === "number" && ofNumbers) return { test: "number", left, operator: ofNumbers, right };
  return place.unsupported(`the ${tag.name} operator "${written ?? ""}" is not understood`, tag);
}

function readRule(tag: Tag, place: Place): Rule | undefined {
  const exit = tag.attribute("name")?.trim();
  const join = tag.attribute("conjugate")?.toLowerCase() ?? "and";
  if (exit === undefined) return place.unreadable("<exit_state> has no name", tag);
  if (join !== "and" && join !== "or") return place.unsupported(`conjugate="${join}" is not understood`, tag);
  const tests = tag.tags.map((test) => readTest(test, place));
  return tests.every((test) => test !== undefined) ? { exit, join, tests } : undefined;
}

/**
 * One unreadable test makes the whole decision unsupported, because half a decision would send callers the wrong way.
 */
export function readDecision(knowledgeBase: Tag, place: Place): NodeBody {
  const rule = knowledgeBase.child("rule") ?? place.unfinished("the decision has no <rule>", knowledgeBase);
  const rules = rule?.all("exit_state").map((tag) => readRule(tag, place));
  if (!rules?.every((read) => read !== undefined)) return UNREAD_DECISION;
  const otherwise = rule?.attribute("default_exit_state")?.trim() || undefined;
  place.reportUnread(knowledgeBase);
  return compact({ kind: "rules", rules, otherwise });
}

export const UNREAD_DECISION: NodeBody = { kind: "unsupported", what: "a decision that could not be read" };

/** Rules are typed by hand, and a line may break inside an exit's name, so both ends are trimmed alike. */
export const matchRuleExits = (body: NodeBody | undefined, exits: WrittenExit[]): WrittenExit[] =>
  body?.kind === "rules" ? exits.map((exit) => ({ ...exit, name: exit.name.trim() })) : exits;
