// A MariaDB server on loopback, for one file's tests.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** It has the database `ivr`, and the user `al` with the password `p@ss`. */
export async function mariadb({ cert, key }) {
  const folder = mkdtempSync(join(tmpdir(), "offhook-mariadb-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const file = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const common = [
    "--no-defaults",
    `--datadir=${folder}/data`,
    `--user=${userInfo().username}`,
    "--innodb-log-file-size=4M",
    "--skip-name-resolve",
  ];
  try {
    execFileSync("mariadb-install-db", [...common, "--skip-test-db"], { env, stdio: "pipe" });
  } catch (cause) {
    throw new Error("these tests need MariaDB: on Debian, mariadb-server-core and mariadb-client-core", {
      cause,
    });
  }
  const port = await freePort();
  const setUp =
    "create database ivr character set utf8mb4;\ngrant all on *.* to al@'127.0.0.1' identified by 'p@ss';\n";
  const server = spawn(
    "mariadbd",
    [
      ...common,
      ...["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${folder}/socket`],
      ...[
        `--init-file=${file("init.sql", setUp)}`,
        `--ssl-cert=${file("cert.pem", cert)}`,
        `--ssl-key=${file("key.pem", key)}`,
      ],
    ],
    { env, stdio: ["ignore", "ignore", "pipe"], timeout: 300_000 },
  );
  const exited = once(server, "exit");
  afterAll(() => server.kill("SIGKILL") && exited);
  await new Promise((ready, failed) => {
    let said = "";
    server.stderr.on("data", (text) => {
      said += text;
      if (said.includes("ready for connections")) ready();
    });
    exited.then(() => failed(new Error(said)), failed);
  });
  return `mysql://al:p%40ss@127.0.0.1:${port}/ivr`;
}
