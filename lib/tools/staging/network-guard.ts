// Code that reaches a backend without saying so is stopped at the socket.
import { Socket } from "node:net";
import { keepJavaOffline } from "../../cvp/java/offline.ts";

export interface NetworkGuard {
  allow(url: string): void;
  release(): void;
}

/** The addresses of a local stack's services, from the variables that it made for them. */
export const endpointsIn = (env: Readonly<Record<string, string>>): string[] =>
  Object.entries(env).flatMap(([name, value]) => (name.includes("_ENDPOINT") ? value : []));

/** Fails each TCP connection for whose `host:port` there is a refusal. Gives a function that ends this. */
export function refuseConnections(refusalFor: (address: string) => Error | undefined): () => void {
  const { connect } = Socket.prototype;
  Socket.prototype.connect = function (this: Socket, ...args: unknown[]): Socket {
    // `net.connect` hands its arguments on as one array.
    const [first, second] = args.flat();
    const { host, port } = typeof first === "object" ? Object(first) : { host: second, port: first };
    const refusal = refusalFor(`${host}:${port}`);
    if (!refusal) return Reflect.apply(connect, this, args);
    process.nextTick(() => this.destroy(refusal));
    return Object.assign(this, { connecting: true });
  };
  return () => {
    Socket.prototype.connect = connect;
  };
}

/** Refuses every TCP connection of this process and of its Java, TLS and `fetch` included, except to the addresses allowed. */
export function guardNetwork(onRefused: () => void, refusal = "a replay makes no connections"): NetworkGuard {
  const allowed = new Set<string>();
  const releaseJava = keepJavaOffline(onRefused);
  const releaseSockets = refuseConnections((address) => {
    if (allowed.has(address)) return undefined;
    onRefused();
    return new Error(refusal);
  });
  return {
    allow: (url) => void allowed.add(new URL(url).host),
    release() {
      releaseSockets();
      releaseJava();
    },
  };
}
