// Checks the application's own settings.
import { checked } from "../../vxml/syntax.ts";
import { verifyCallSettings } from "../call-settings.ts";
import type { Registry } from "../components/registry.ts";
import { type Flow, type Hotevent, nodesOf } from "../graph.ts";
import { caughtBy } from "../hotevents.ts";
import type { Problem } from "../problem.ts";
import { isUserTerm, termsIn } from "../text.ts";
import { knownTimeZone } from "../time.ts";
import { componentUses } from "./components.ts";
import { errorsThrownBy, verifyHandler, verifyLink } from "./config.ts";
import { callTimeErrorAt, problemAt } from "./nodes.ts";

function verifyLoggerNames({ loggers }: Flow): void {
  const repeated = loggers.find(
    ({ name }, index) => loggers.findIndex((other) => other.name === name) < index,
  );
  if (repeated) throw new Error(`two loggers are named "${repeated.name}"`);
}

const usersWithoutDatabase = (flow: Flow): Problem[] =>
  nodesOf(flow)
    .filter((node) => flow.settings.users === undefined && termsIn(node).some(isUserTerm))
    .map((node) =>
      callTimeErrorAt(
        node,
        "setting",
        "it reads users or call history, but the application names no user database",
      ),
    );

const wrongUris = (flow: Flow): Problem[] =>
  componentUses(flow).flatMap(({ source, element, origin }) => {
    const uri = typeof source === "object" && "uri" in source ? source.uri : undefined;
    if (typeof uri !== "string" || (/^https?:\/\//i.test(uri.trim()) && URL.canParse(uri))) return [];
    return [
      callTimeErrorAt({ name: element, origin }, "setting", `the URI "${uri}" is not an http or https URL`),
    ];
  });

function hoteventProblems(hotevent: Hotevent, registry: Registry): Problem[] {
  if (registry.find("hotevent", hotevent.component) && !caughtBy(hotevent, registry))
    return [problemAt(hotevent, "setting", "the hotevent names no event, so it catches nothing", "warning")];
  return errorsThrownBy((hotevent.events ?? []).map((name) => () => checked("event", name))).map((message) =>
    problemAt(hotevent, "setting", message, "warning"),
  );
}

export function checkApplication(flow: Flow, registry: Registry): Problem[] {
  const { settings } = flow;
  const wrong = errorsThrownBy([
    () => verifyCallSettings(settings),
    () => registry.adapter(settings.gateway),
    () => settings.timeZone && knownTimeZone(settings.timeZone, "the application's timeZone"),
    () => verifyLoggerNames(flow),
    ...Object.keys(settings.root.properties).map((name) => () => checked("property", name)),
    ...Object.keys(settings.root.variables).map((name) => () => checked("variable", name)),
    ...flow.handlers.map((handler) => () => verifyHandler(handler)),
  ]);
  return [
    ...wrong.map((message): Problem => ({ severity: "error", kind: "setting", message })),
    ...flow.hotlinks.flatMap((link) =>
      errorsThrownBy([() => verifyLink(link)]).map((message) => problemAt(link, "setting", message)),
    ),
    ...flow.hotevents.flatMap((hotevent) => hoteventProblems(hotevent, registry)),
    ...usersWithoutDatabase(flow),
    ...wrongUris(flow),
  ];
}
