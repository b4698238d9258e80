// Checks that there is code for every name that the flow uses.
import type { Component, Role } from "../components/component.ts";
import type { Registry } from "../components/registry.ts";
import { type Flow, nodesOf, type Origin, type Source } from "../graph.ts";
import type { Problem } from "../problem.ts";
import { grouped } from "../record.ts";
import { isFromCvp, problemAt, quoted } from "./nodes.ts";

interface ComponentUse {
  role: Role;
  source: Source;
  element?: string;
  origin?: Origin;
  /** Named by `global_config.xml`. Calls run the same without it, so a fault in it is only a warning. */
  serverWide?: boolean;
}

export function componentUses(flow: Flow): ComponentUse[] {
  const inNodes = nodesOf(flow).flatMap((node): ComponentUse[] => {
    if (!("component" in node)) return [];
    const place = { element: node.name, origin: node.origin };
    const sayTypes = node.config.audio.flatMap(({ items }) => items).filter((item) => item.kind === "smart");
    return [
      { role: node.kind, source: node.component, ...place },
      ...(node.dynamic ? [{ role: "config" as const, source: node.dynamic.source, ...place }] : []),
      ...sayTypes.map(({ type }) => ({ role: "say" as const, source: type, ...place })),
    ];
  });
  const { global } = flow;
  const uses = (role: Role, sources: readonly (Source | undefined)[]): ComponentUse[] =>
    sources.filter((source) => source !== undefined).map((source) => ({ role, source }));
  return [
    ...inNodes,
    ...flow.hotevents.map(({ name, component, origin }) => ({
      role: "hotevent" as const,
      source: component,
      element: name,
      origin,
    })),
    ...uses("callStart", [flow.onCallStart?.source]),
    ...uses("callEnd", [flow.onCallEnd]),
    ...uses(
      "appStart",
      flow.onAppStart.map(({ component }) => component),
    ),
    ...uses("appEnd", flow.onAppEnd),
    ...uses(
      "logger",
      flow.loggers.map(({ component }) => component),
    ),
    ...[
      ...uses("errorNotification", [global?.errorClass]),
      ...uses("logger", global?.loggers.map(({ component }) => component) ?? []),
    ].map((use) => ({ ...use, origin: { file: global?.file }, serverWide: true })),
  ];
}

export type NamedUse = ComponentUse & { source: string };

/** The uses that name a component, as opposed to a URL. */
export const namedUses = (flow: Flow): NamedUse[] =>
  componentUses(flow).filter((use): use is NamedUse => typeof use.source === "string");

export const elementsOf = (uses: readonly ComponentUse[]): string[] => [
  ...new Set(uses.flatMap(({ element }) => element ?? [])),
];

const ROLES: Partial<Record<Role, [what: string, maker: string]>> = {
  voice: ["voice element", "voiceElement"],
  action: ["action", "action or actionElement"],
  decision: ["decision", "decision or decisionElement"],
  config: ["dynamic configuration", "dynamicConfig"],
  callStart: ["call start action", "callStart"],
  callEnd: ["call end action", "callEnd"],
  appStart: ["application start class", "appStart"],
  appEnd: ["application end class", "appEnd"],
  hotevent: ["hotevent", "hotevent"],
  logger: ["logger", "logger"],
  errorNotification: ["error class", "errorNotification"],
  say: ["Say It Smart type", "sayType"],
};

/** Cisco's product packages only. Other packages under `com.cisco` hold custom code, as in Cisco's own samples. */
export const CISCO_CLASS =
  /^com\.(?:audium\.(?:server|core|logger|sayitsmart)|cisco\.cvp\.vxml\.(?:custelem|datafeed|snmp))\./;

/** Nearly every project and server lists these. They feed Cisco's reporting server, SNMP and the server's own logs. */
export const STOCK_LOGGER =
  /^com\.(?:cisco\.cvp\.vxml\.(?:datafeed\.DatafeedLogger|snmp\.CVPSNMPLogger)|audium\.logger\.global\.(?:error|admin)\.\w+)$/;

const withArticle = (role: Role): string =>
  (ROLES[role]?.[0] ?? role).replace(/^[aeiou]?/, (vowel) => (vowel ? `an ${vowel}` : "a "));

export const isJava = (component: Component, registry: Registry): boolean =>
  registry.all.some((entry) => entry.layer === "java" && entry.component === component);

/** Why nothing can run under this name, and what to do about it. */
export function whyUnavailable(
  role: Role,
  name: string,
  registry: Registry,
): Pick<Problem, "kind" | "message" | "confined"> {
  const [what, maker] = ROLES[role] ?? [role, role];
  const [other] = registry.named(name);
  if (other && isJava(other, registry)) {
    const message = `the Java class ${name} is ${withArticle(other.role)}, but is used as ${withArticle(role)}`;
    return { kind: "wrong-role", message, confined: true };
  }
  if (other) {
    const both = `if the class is both, list a second component with javaClass: "${name}"`;
    return {
      kind: "wrong-role",
      message: `${name} is registered as ${withArticle(other.role)}, but used as ${withArticle(role)}; write it with ${maker}, or ${both}`,
    };
  }
  const remedy = `write one with ${maker} and list it under that name in components.ts`;
  return CISCO_CLASS.test(name)
    ? {
        kind: "unsupported",
        message: `Offhook has no counterpart of Cisco's ${what} ${name}; take it out, or ${remedy}`,
      }
    : {
        kind: "needs-port",
        message: `the ${what} ${name} has no TypeScript counterpart and no Java that runs; add its class, or ${remedy}`,
      };
}

function faultOf(
  { role, source: name, serverWide }: NamedUse,
  registry: Registry,
): Omit<Problem, "element"> | undefined {
  const found = role === "say" ? registry.sayTypes(name)[0] : registry.find(role, name);
  const [what = role] = ROLES[role] ?? [];
  if (found && "unported" in found && found.unported) {
    const message = `the ${what} ${name} is still a skeleton; fill in its code and delete \`unported: true\``;
    return { severity: "error", kind: "needs-port", message };
  }
  if (found || (role === "logger" && STOCK_LOGGER.test(name))) return undefined;
  const lack = whyUnavailable(role, name, registry);
  if (role !== "logger" || lack.kind !== "unsupported")
    return { severity: serverWide ? "warning" : "error", ...lack };
  const message = `Cisco's logger ${name} has no meaning here, and calls run the same without it`;
  return { severity: "warning", kind: lack.kind, message };
}

/** One problem for each class and role, with all the elements that use it. */
function missingComponents(flow: Flow, registry: Registry): Problem[] {
  // A class that is missing altogether is ported once, whatever its roles.
  const keyOf = ({ role, source }: NamedUse) =>
    registry.named(source).length > 0 ? `${role} ${source}` : source;
  return [...grouped(namedUses(flow), keyOf).values()].flatMap((uses) => {
    const [first] = uses;
    const fault = faultOf(first, registry);
    if (!fault) return [];
    const elements = elementsOf(uses);
    const users = elements.length > 1 ? ` (used by ${quoted(elements)})` : "";
    const [, ...otherRoles] = new Set(uses.map(({ role }) => role));
    const also = otherRoles.length > 0 ? `; it is also ${otherRoles.map(withArticle).join(" and ")}` : "";
    return [
      { ...fault, element: first.element, file: first.origin?.file, message: fault.message + also + users },
    ];
  });
}

/**
 * The CVP readers report their own unsupported nodes, with line numbers. This reports those that an import carried
 * over.
 */
const unsupportedNodes = (flow: Flow): Problem[] =>
  nodesOf(flow).flatMap((node) =>
    node.kind === "unsupported" && !isFromCvp(node)
      ? [
          problemAt(
            node,
            "unsupported",
            `Offhook cannot run ${node.what}; replace it by an element that it has`,
          ),
        ]
      : [],
  );

function clashes(registry: Registry): Problem[] {
  const common = new Set(registry.all.filter(({ layer }) => layer === "common").map(({ name }) => name));
  return registry.all
    .filter(
      ({ layer, name, component }) => layer === "application" && common.has(name) && component.role !== "say",
    )
    .filter(({ name, component }) => registry.find(component.role, name) !== component)
    .map(({ name }) => ({
      severity: "warning",
      kind: "name-clash",
      message: `both common and this application have a component named ${name}; the common one runs`,
    }));
}

/** A misspelt name would silently leave an element, such as a payment, without its protection. */
function unknownListedElements(flow: Flow, { slowElements, afterPromptsElements }: Registry): Problem[] {
  return Object.entries({ slowElements, afterPromptsElements }).flatMap(([list, names]) =>
    names
      .filter(
        (name) =>
          !nodesOf(flow).some((node) => node.name === name && ["action", "decision"].includes(node.kind)),
      )
      .map(
        (name): Problem => ({
          severity: "warning",
          kind: "unknown-element",
          message: `${list} in components.ts names "${name}", which is no action or decision with code`,
        }),
      ),
  );
}

export const checkComponents = (flow: Flow, registry: Registry): Problem[] => [
  ...missingComponents(flow, registry),
  ...unsupportedNodes(flow),
  ...clashes(registry),
  ...unknownListedElements(flow, registry),
];
