// One run of a Lambda function, which can be killed, or frozen to wake up later.
import { AsyncLocalStorage } from "node:async_hooks";
import { LEASE_MS } from "../../lib/aws/store/leases.ts";
import { lambdaContext } from "../../lib/tools/stack/definition.ts";

const SKEW_MS = 1000;

export const running = new AsyncLocalStorage();

export class Invocation {
  /** Requests to the services, by the id that the SDK keeps across its attempts. */
  begun = new Map();
  mayHoldLease = false;
  /** It has sent a claim that has not landed. */
  claiming = false;
  /** It was killed, or lost a lease while it ran. Only then may code run twice. */
  crashed = false;
  #lost = Promise.withResolvers();
  #returned = Promise.withResolvers();
  #thawed;

  constructor(trial, functionName, label, mortal) {
    Object.assign(this, { trial, functionName, label: `${functionName} ${label}`, mortal });
    const skewed = trial.odds > 0 && trial.dice.chance(0.2, "skewed", this.label);
    this.skew = skewed ? Math.round((trial.dice.roll("skew", this.label) * 2 - 1) * SKEW_MS) : 0;
    if (skewed) trial.count("clock skewed");
  }

  /** Gives what the handler gives, or nothing as soon as it is killed or frozen. */
  run(event) {
    const { trial, functionName } = this;
    const instance = trial.instances.take(
      functionName,
      trial.meets("cold start", 0.3, this.label),
      trial.now,
    );
    this.instance = instance;
    trial.live.add(this);
    const done = running
      .run(this, () => instance.handler(event, lambdaContext(functionName)))
      .catch(() => undefined)
      .finally(() => {
        instance.busy = false;
        trial.live.delete(this);
        this.#returned.resolve();
      });
    trial.unfinished.push(done);
    return Promise.race([done, this.#lost.promise]);
  }

  get returned() {
    return this.#returned.promise;
  }

  /** A claim that was on its way while the clock jumped has lapsed by the time that it is made. */
  wrote({ ExpressionAttributeValues: values }) {
    const leaseUntil = Number(values?.[":new_lease"]?.N);
    this.mayHoldLease = true;
    this.crashed ||= leaseUntil > 0 && leaseUntil <= this.trial.now + SKEW_MS;
  }

  #outlastLease() {
    this.crashed = true;
    this.mortal = false;
    this.trial.pass(LEASE_MS + 2 * SKEW_MS);
    this.#lost.resolve(undefined);
  }

  /** From here on, nothing that it does reaches a service or the record of what ran. */
  kill(where) {
    this.trial.killPoints.add(`${this.functionName} ${where}`);
    this.trial.tell(`${this.label} is killed ${where}`);
    this.instance.dead = true;
    this.#outlastLease();
    this.verifyAlive();
  }

  freeze() {
    if (!this.#thawed) {
      const { promise, resolve } = Promise.withResolvers();
      this.#thawed = promise;
      this.trial.tell(`${this.label} freezes`);
      this.trial.later(resolve);
      this.#outlastLease();
    }
    return this.awake();
  }

  async awake() {
    await this.#thawed;
    await this.instance.running();
    this.verifyAlive();
  }

  verifyAlive() {
    if (this.instance.dead) throw new Error("the instance is dead");
  }
}
