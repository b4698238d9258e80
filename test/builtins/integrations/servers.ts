// The other ends of the integrations, all on loopback. Each stops when the file's tests are over.
import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { buffer } from "node:stream/consumers";
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import PostalMime from "postal-mime";
import { generate } from "selfsigned";
import { SMTPServer } from "smtp-server";
import { afterAll } from "vitest";

export async function certificate(name) {
  const altNames = [
    { type: 7, ip: "127.0.0.1" },
    { type: 2, value: "localhost" },
  ];
  const options = { keyType: "ec", algorithm: "sha256", extensions: [{ name: "subjectAltName", altNames }] };
  const { cert, private: key } = await generate([{ name: "commonName", value: name }], options);
  return { cert, key };
}

export async function webServer(answer, tls?) {
  const requests = [];
  const handle = async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, headers, body: String(await buffer(request)) });
    answer(requests.at(-1), response);
  };
  const server = tls ? createSecureServer(tls, handle) : createServer(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterAll(() => server.close().closeAllConnections());
  const { port } = server.address();
  return { server, port, requests, url: `${tls ? "https" : "http"}://127.0.0.1:${port}` };
}

export async function postgres() {
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, port: 0, host: "127.0.0.1", maxConnections: 20 });
  await server.start();
  afterAll(async () => {
    await server.stop();
    await db.close();
  });
  return { db, url: `postgres://postgres@${server.getServerConn()}/postgres` };
}

/** Refuses recipients called nobody. */
export async function mailServer(options = { hideSTARTTLS: true, authOptional: true }) {
  const messages = [];
  const smtp = new SMTPServer({
    disableReverseLookup: true,
    closeTimeout: 100,
    ...options,
    onRcptTo: ({ address }, _, done) =>
      done(address.startsWith("nobody@") ? new Error("No such user") : null),
    async onData(stream, { envelope, user, secure }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      messages.push({ ...(await PostalMime.parse(await buffer(stream))), recipients, user, secure });
      done();
    },
  });
  // A client that distrusts the certificate drops the connection, which the server reports as an error.
  smtp.on("error", () => {});
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  afterAll(() => new Promise((closed) => smtp.close(closed)));
  return { messages, address: `127.0.0.1:${smtp.server.address().port}` };
}
