import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";

export const LOOPBACK = "127.0.0.1";

export const originOf = (server: Server): string =>
  `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;

export async function listen(server: Server, port: number): Promise<string> {
  await once(server.listen(port, LOOPBACK), "listening").catch((error) => {
    throw error.code === "EADDRINUSE"
      ? new Error(`port ${port} is in use; choose another with --port`)
      : error;
  });
  return originOf(server);
}

export const close = (server: Server): Promise<void> =>
  new Promise((closed) => {
    server.close(() => closed());
    server.closeAllConnections();
  });
