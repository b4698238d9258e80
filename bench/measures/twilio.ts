// A webhook of the twilio function: what it costs, and that the cost does not grow with the call.
import { Account, type Form, newSid } from "../../lib/tools/twilio/account.ts";
import { FIVE_TURNS } from "../calls.ts";
import { interleaved, type Measure, mean, ratio } from "../figures.ts";
import { type Instance, startInstance } from "../processes.ts";

const HOST = "ivr.example.com";
/** Events leave the call's record in batches, so each figure is taken over this many turns around its own. */
const WINDOW = 11;
const CALLS = 5;

const account = new Account();

/** Gives a function that sends the call's next webhook, and tells its CPU time. */
function lineTo(instance: Instance, application: string): (fields?: Form) => Promise<number> {
  const CallSid = newSid("CA");
  let query = `application=${application}`;
  return async (fields) => {
    const form = { CallSid, ...fields };
    const { page, cpuMs } = await instance.invoke({
      rawPath: "/twilio",
      rawQueryString: query,
      headers: {
        host: HOST,
        "x-twilio-signature": account.signature(`https://${HOST}/twilio?${query}`, form),
      },
      body: `${new URLSearchParams(form)}`,
      requestContext: { http: { method: "POST" } },
    });
    const next = /\?(_step=\d+)#/.exec(page)?.[1];
    if (!next || page.includes("Sorry")) throw new Error(`the call to ${application} did not go on: ${page}`);
    query = next;
    return cpuMs;
  };
}

export const twilio: Measure = async (bundles, store) => {
  const env = { ...store.env, OFFHOOK_TWILIO_TOKEN: account.token };
  const instance = startInstance(bundles.twilio, { ...store, env });
  async function bankCall(): Promise<number> {
    const send = lineTo(instance, "bank");
    const costs = [await send()];
    // The last key ends the call.
    for (const step of FIVE_TURNS.slice(0, -1))
      costs.push(await send({ Digits: step.slice("dtmf:".length) }));
    return mean(costs);
  }
  await interleaved(30, bankCall);
  const [cpuMs = Number.NaN] = await interleaved(30, bankCall);

  async function atTurn(turn: number): Promise<() => Promise<number>> {
    const lines = Array.from({ length: CALLS }, () => lineTo(instance, "queue"));
    for (const send of lines) for (let sent = 1; sent < turn - WINDOW / 2; sent++) await send();
    return async () => {
      const costs: number[] = [];
      for (const send of lines) costs.push(await send());
      return mean(costs);
    };
  }
  const byTurn = await interleaved(WINDOW, await atTurn(100), await atTurn(10));
  instance.stop();
  return [
    { measure: "CPU of a warm Twilio webhook", value: cpuMs, unit: "ms", atMost: 25 },
    ratio("Twilio webhook CPU at turn 100 of a loop, against turn 10", byTurn, "ms", 1.2),
  ];
};
