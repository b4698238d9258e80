// Running one Java component: the request, any questions that it asks, and its changes to the call.

import { engineCallOf, type SessionApi } from "../../core/engine/session-api.ts";
import type { CallInfo, Context, Environment } from "../../core/flow/components/session-api.ts";
import type { ElementConfig } from "../../core/flow/graph.ts";
import { processTimeZone } from "../../core/flow/time.ts";
import { applyReply, type ChangeMakers } from "./changes.ts";
import { invokeJavaFunction } from "./lambda.ts";
import { isJavaOffline, reportRefusedConnection } from "./offline.ts";
import type { Answer, JavaManifest, JavaReply, JavaRequest } from "./protocol.ts";
import { type Answerers, answerTo, callAnswerers } from "./questions.ts";
import { callDetails } from "./snapshot.ts";
import { Tags } from "./tags.ts";
import { USER_MAKERS, userAnswerers, usualUsers } from "./users.ts";

const MOST_QUESTIONS = 100;
/** The JVM gives up this much sooner than the engine, so that the error log can say where the code was stuck. */
const REPLY_MARGIN_MS = 400;
const LEAST_MS = 250;
/** For code outside a call, whose own signal is what ends the wait. */
const USUAL_MS = 120_000;

/** Which class to run, and as what. */
export interface Target {
  java: JavaManifest;
  role: string;
  className?: string;
}

const extraEnvironments = new WeakMap<Environment, Record<string, string>>();

/** Both functions are deployed with the same variables, so only those that were read or laid over them travel. */
function extraEnvironment(env: Environment): Record<string, string> {
  const known = extraEnvironments.get(env);
  if (known) return known;
  const extra = Object.entries(env).flatMap(([name, value]) =>
    value === undefined || value === process.env[name] || /^(?:AWS_|OFFHOOK_(?:JAVA_)?KEY$)/.test(name)
      ? []
      : [[name, value]],
  );
  extraEnvironments.set(env, Object.fromEntries(extra));
  return extraEnvironment(env);
}

/** Runs a component until it has no more questions. Its failure is in the reply, and is not thrown. */
export async function exchange(
  { java: { application, code, startClasses }, role, className }: Target,
  { env, signal }: Pick<Context<never>, "env" | "signal">,
  details: Partial<JavaRequest> = {},
  answerers: Answerers = {},
): Promise<JavaReply> {
  const request: JavaRequest = {
    application,
    code,
    startClasses,
    role,
    className,
    env: extraEnvironment(env),
    offline: isJavaOffline() || undefined,
    now: Date.now(),
    timeoutMs: USUAL_MS,
    ...details,
    timeZone: details.timeZone || env.OFFHOOK_TIME_ZONE || localZone(),
  };
  let answers: readonly Answer[] = [];
  for (let asked = 0; asked <= MOST_QUESTIONS; asked++) {
    const reply = await invokeJavaFunction(env, { ...request, answers }, signal);
    if (reply.question === undefined) return reply;
    answers = [...answers.slice(0, reply.answersUsed), await answerTo(reply.question, answerers)];
  }
  throw new Error(`${className} asked the engine more than ${MOST_QUESTIONS} questions in one run`);
}

let ownZone: string | undefined;

function localZone(): string {
  ownZone ??= processTimeZone();
  return ownZone;
}

/** The component's result, or its exception as an error that handlers can take by class name. */
export function resultOf<Result>({ error, result }: JavaReply): Result {
  if (error) throw Object.assign(new Error(error.message), error);
  return result as Result;
}

export interface RunOptions {
  /** Goes to Java as `input.config`, with its terms as tags. */
  config?: ElementConfig;
  input?: object;
  answerers?: Answerers;
  makers?: ChangeMakers;
  /** Give these to read a configuration that comes back. */
  tags?: Tags;
}

/** Runs a component of a call, and makes its changes even if it then threw. */
export async function runInCall<Result = unknown>(
  target: Target,
  context: Pick<Context<CallInfo>, "call" | "env" | "signal">,
  { config, input, answerers, makers, ...options }: RunOptions = {},
): Promise<Result> {
  const api = context.call as SessionApi;
  const call = engineCallOf(api);
  const tags = options.tags ?? new Tags(call);
  const usesUsers = target.java.classes[target.className ?? ""]?.users && call.settings.users !== undefined;
  const details = {
    input: {
      users: usesUsers ? await usualUsers(api) : undefined,
      ...input,
      ...(config && tags.input(config)),
    },
    ...callDetails(api),
    timeoutMs: Math.floor(Math.max(LEAST_MS, call.services.timeLeft() - REPLY_MARGIN_MS)),
  };
  const reply = await exchange(target, context, details, {
    ...callAnswerers(api, tags),
    ...userAnswerers(api),
    ...answerers,
  });
  context.signal.throwIfAborted();
  if (reply.refusedConnection) reportRefusedConnection();
  // A replay's Session API stops a component that reads what the log cannot give, so it is told what Java read.
  for (const [name, variable] of reply.reads ?? []) {
    if (variable === undefined) api.session.get(name);
    else api.elementData(name, variable);
  }
  await applyReply(api, reply, { ...USER_MAKERS, ...makers });
  return resultOf(reply);
}
