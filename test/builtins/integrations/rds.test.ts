import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { tlsFor } from "../../../lib/builtins/elements/integrations/sql/pool.ts";
import { folderWith } from "../../support/cli.ts";
import { certificate } from "./servers.ts";

const RDS = "bank.c1a2b3.eu-west-1.rds.amazonaws.com";
const optionsFor = (host, env = {}) => tlsFor(new URL(`postgres://${host}/bank?sslmode=verify-full`), env);

test("RDS's authorities are trusted for its own hosts, and for no other", async () => {
  const subjects = (await optionsFor(RDS)).ca.map((pem) => new X509Certificate(pem).subject);
  expect(subjects).toContainEqual(expect.stringContaining("Amazon RDS eu-west-1 Root CA RSA2048 G1"));
  // RDS Proxy's certificates come from a public authority.
  expect(subjects).toContainEqual(expect.stringContaining("CN=Amazon Root CA 1"));
  for (const host of ["db.example.com", `${RDS}.example.com`, "notrds.amazonaws.com"])
    expect((await optionsFor(host)).ca).toBeUndefined();
});

test("an authority that only Lambda's own file knows is trusted too", async () => {
  const own = await certificate("localhost");
  const server = createServer(own, (socket) => socket.end()).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const handshake = async (env) => {
    const { port } = server.address();
    const socket = connect({
      host: "127.0.0.1",
      port,
      servername: "localhost",
      ...(await optionsFor(RDS, env)),
    });
    await once(socket, "secureConnect").finally(() => socket.destroy());
    return socket.authorized;
  };
  await expect(handshake({})).rejects.toThrow(/self.signed/);
  expect(await handshake({ LAMBDA_RUNTIME_DIR: folderWith({ "ca-cert.pem": own.cert }) })).toBe(true);
});
