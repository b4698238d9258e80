// Lambda's instances: each serves one invocation at a time, keeps its memory, and is frozen in between.

class Instance {
  busy = false;
  dead = false;
  /** The time from which it gets no more invocations. */
  retiresAt = Number.POSITIVE_INFINITY;
  secretsRead = new Set();
  #thaw = Promise.withResolvers();

  constructor(functionName, { host, handler }) {
    Object.assign(this, { functionName, host, handler });
  }

  /** Whatever an invocation leaves running gets no further until the next one, if there is one. */
  async running() {
    while (!this.busy && !this.dead) await this.#thaw.promise;
  }

  wake() {
    this.busy = true;
    this.#thaw.resolve();
    this.#thaw = Promise.withResolvers();
  }
}

export class Instances {
  #all = [];

  /** @param start gives a new host and handler for a function, with whatever is deployed to it at the time. */
  constructor(start) {
    this.start = start;
  }

  /** An idle instance of the function, or a new one. */
  take(functionName, cold, now) {
    const idle = this.#all.find(
      (one) => one.functionName === functionName && !one.busy && !one.dead && now < one.retiresAt,
    );
    const instance = (!cold && idle) || new Instance(functionName, this.start(functionName));
    if (instance !== idle) this.#all.push(instance);
    instance.wake();
    return instance;
  }

  /** As after a deployment: the function's instances finish what they have, and from `at` on get no more. */
  retire(functionName, at = 0) {
    for (const one of this.#all)
      if (one.functionName === functionName) one.retiresAt = Math.min(one.retiresAt, at);
  }

  async stop() {
    for (const instance of this.#all) {
      instance.dead = true;
      instance.wake();
      await instance.host.close();
    }
  }
}
