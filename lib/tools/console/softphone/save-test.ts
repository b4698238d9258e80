// A finished call as a test file beside its application.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { holdsSecret } from "../../../core/engine/secrets.ts";
import type { SavedTest } from "../protocol.ts";
import type { FinishedCall } from "./softphone.ts";
import type { Turn } from "./turns.ts";

type Acted = Extract<Turn, { step: unknown }>;

const literal = (value: unknown): string => JSON.stringify(value);

function stepCode({ step, written }: Acted): string {
  if (step.kind === "dtmf" && !step.ahead) return `presses(${literal(step.keys)})`;
  if (step.kind === "say" && !step.hypotheses) return `says(${literal(step.words)})`;
  if (step.kind === "transfer") return `transferEnds(${literal(step.outcome)})`;
  if (step.kind === "silence") return "staysSilent()";
  return step.kind === "hangup" ? "hangsUp()" : `does(${literal(written)})`;
}

/** @param keep takes a secret step, and gives the name of the variable that will hold it. */
function conversation(
  { turns, secrets, result, failed, cutShort }: FinishedCall,
  keep: (step: string) => string,
) {
  const lines: string[] = [];
  const awaits = (code: string): number => lines.push(`await call.${code};`);
  let heard: string[] = [];
  let withheld = false;
  const endPrompts = (): void => {
    // Hold audio repeats for as long as the wait lasts.
    if (heard.length > 0) awaits(`hears(${[...new Set(heard)].map(literal).join(", ")})`);
    if (withheld) lines.push("// A prompt here may hold secure input, so it is not checked.");
    [heard, withheld] = [[], false];
  };
  for (const turn of turns) {
    if ("heard" in turn) {
      const words = turn.heard.text || turn.heard.src;
      if (turn.secret || holdsSecret(words, secrets)) withheld = true;
      else if (words) heard.push(words);
    } else if ("dialled" in turn && !turn.secret) {
      endPrompts();
      awaits(`isTransferredTo(${literal(turn.dialled)})`);
    } else if ("step" in turn) {
      endPrompts();
      awaits(turn.secret ? `does(secret(${literal(keep(turn.written))}))` : stepCode(turn));
    }
  }
  endPrompts();
  const { ended, returned } = result;
  if (cutShort) lines.push("// The call was hung up here, while it was stopped.");
  else if (!failed && ended === "return" && !holdsSecret(returned, secrets))
    awaits(`returns(${literal(returned)})`);
  else awaits(`ends(${literal(failed ? "error" : ended)})`);
  return lines;
}

const secretReader = (path: string): string => `
// What the caller entered securely comes from the environment, or from a file outside the application.
const secrets = new URL(${literal(path.split(sep).map(encodeURIComponent).join("/"))}, import.meta.url);
if (existsSync(secrets)) process.loadEnvFile(secrets);

function secret(name: string): string {
  const step = process.env[name];
  if (!step) throw new Error(\`set \${name} to what the caller enters, such as dtmf:KEYS\`);
  return step;
}
`;

function sourceOf(call: FinishedCall, title: string, lines: string[], secretsPath?: string): string {
  const { ani, dnis, parameters } = call.dial;
  const { standIns, ...staging } = call.staging;
  const options = {
    from: ani || undefined,
    to: dnis || undefined,
    parameters: Object.keys(parameters).length > 0 ? parameters : undefined,
    at: new Date(call.dialledAt).toISOString(),
    ...staging,
    standIns: standIns.size > 0 ? Object.fromEntries(standIns) : undefined,
    interventions: call.interventions.length > 0 ? call.interventions : undefined,
  };
  return `${secretsPath ? 'import { existsSync } from "node:fs";' : ""}
    import { dial } from "offhook/testing";
    import { test } from "vitest";
    ${secretsPath ? secretReader(secretsPath) : ""}
    test(${literal(title)}, async () => {
      const call = await dial(import.meta.dirname, ${literal(options)});

      ${lines.join("\n")}
    });`;
}

/** @param secretsFile takes securely entered input, which the test names but does not hold. */
export async function saveTest(call: FinishedCall, folder: string, secretsFile: string): Promise<SavedTest> {
  const { format } = await import("prettier");
  const { application } = call.dial;
  const taken = existsSync(secretsFile) ? readFileSync(secretsFile, "utf8") : "";
  for (let number = 1; ; number++) {
    const file = join(folder, `call-${number}.test.ts`);
    const prefix = `${application}_call_${number}_secret_`
      .replace(/\W/g, "_")
      .replace(/^\d/, "_$&")
      .toUpperCase();
    if (existsSync(file) || taken.includes(prefix)) continue;
    const kept: string[] = [];
    const lines = conversation(call, (step) => {
      const name = prefix + (kept.length + 1);
      kept.push(`${name}=\`${step.replace(/[`\r\n]/g, " ")}\`\n`);
      return name;
    });
    const secretsPath = kept.length > 0 ? relative(folder, secretsFile) : undefined;
    const source = sourceOf(call, `${application}: call ${number}`, lines, secretsPath);
    writeFileSync(file, await format(source, { parser: "typescript", printWidth: 110 }), { flag: "wx" });
    if (secretsPath === undefined) return { file };
    appendFileSync(secretsFile, kept.join(""), { mode: 0o600 });
    return { file, secretsFile };
  }
}
