// What goes wrong between a function and DynamoDB or the queue.
import { setTimeout as sleep } from "node:timers/promises";
import { connectionReset, errorReply, replyOf } from "./wire.ts";

/** Names a write by its item and its last step, for the summary. */
function nameOf({ operation, input }) {
  if (input.QueueUrl) return operation === "SendMessage" ? "message" : "message delete";
  const { pk, sk } = input.Key;
  const item = pk.S.startsWith("call#") ? sk.S.split("#")[0] : pk.S.split("#")[0];
  if (operation === "DeleteItem") return `${item} delete`;
  const values = input.ExpressionAttributeValues;
  if (values[":new_owner"]) return `${item} claim`;
  if (item !== "call") return item;
  if (values[":new_status"]) return values[":new_status"].S === "ended" ? "call ended" : "call commit";
  return `call ${["state", "dueAt", "child", "lease", "runs", "suspects"].find((name) => values[`:new_${name}`]) ?? "release"}`;
}

const toQueue = ({ input }) => input.QueueUrl !== undefined;

const mayCrash = ({ writes, invocation, trial }) => writes && invocation.mortal && trial.mayCrash();

const refusal = (request) =>
  errorReply(400, toQueue(request) ? "RequestThrottled" : "ProvisionedThroughputExceededException");

/** Each takes the request, and how often the SDK has tried it before. Without a reply, the request goes through. */
const FAULTS = {
  "request delayed": {
    on: () => true,
    act: ({ roll }, tries) => (tries === 0 ? sleep(roll * 20) : undefined),
  },
  "DynamoDB throttled": {
    on: (request) => !toQueue(request),
    act: (request, tries) => (tries < request.roll * 5 ? refusal(request) : undefined),
  },
  "server error": {
    on: () => true,
    act: (_, tries) => (tries === 0 ? errorReply(500, "InternalServerError") : undefined),
  },
  "queue throttled": {
    on: toQueue,
    act: (request, tries) => (tries < request.roll * 5 ? refusal(request) : undefined),
  },
  "message refused for good": {
    on: ({ operation }) => operation === "SendMessage",
    act: () => errorReply(400, "KmsDisabled"),
  },
  "message frozen with its instance": {
    on: ({ operation, invocation }) => operation === "SendMessage" && invocation.functionName === "voice",
    async act({ invocation }) {
      await invocation.returned;
      await invocation.awake();
    },
  },
  "reply to a write lost": {
    on: ({ writes }) => writes,
    async act({ send }, tries) {
      if (tries > 0) return;
      await send();
      throw connectionReset();
    },
  },
  "write repeated late": {
    on: ({ writes }) => writes,
    act({ send, trial }, tries) {
      if (tries > 0) return;
      trial.later(send);
      throw connectionReset();
    },
  },
  "index behind": {
    on: ({ input }) => input.IndexName !== undefined,
    act({ roll, trial }) {
      const stale = [...trial.callKeys].map((pk) => ({ pk: { S: pk }, sk: { S: "call" } }));
      return replyOf(200, { Items: roll < 0.5 ? [] : stale });
    },
  },
  "query cut into pages": {
    on: ({ operation }) => operation === "Query",
    act: ({ input }) => void Object.assign(input, { Limit: 1 }),
  },
  "killed before a write": {
    on: mayCrash,
    act: (request) => request.invocation.kill(`before ${nameOf(request)}`),
  },
  "killed after a write": {
    on: mayCrash,
    async act(request) {
      await request.send();
      if (request.trial.mayCrash()) request.invocation.kill(`after ${nameOf(request)}`);
    },
  },
  "frozen past its lease": {
    on: mayCrash,
    act: ({ invocation }) => invocation.freeze(),
  },
};

export const SERVICE_FAULTS = Object.keys(FAULTS);

function faultFor(request, { label, begun }, { dice, odds }) {
  const name = [label, begun.size];
  // Reads are many and faults in them are dull.
  if (!dice.chance(request.writes ? odds : odds / 4, "fault", ...name)) return {};
  const fitting = SERVICE_FAULTS.filter((kind) => FAULTS[kind].on(request));
  return { kind: dice.pick(fitting, "kind", ...name), roll: dice.roll("size", ...name) };
}

export async function carryWithFaults(request) {
  const { invocation, trial, id } = request;
  await invocation.awake();
  if (!invocation.begun.has(id))
    invocation.begun.set(id, { tries: 0, ...faultFor(request, invocation, trial) });
  const fault = invocation.begun.get(id);
  const tries = fault.tries++;
  if (fault.kind && tries === 0) trial.count(fault.kind);
  const reply = fault.kind && (await FAULTS[fault.kind].act({ ...request, roll: fault.roll }, tries));
  return reply ?? request.send();
}
