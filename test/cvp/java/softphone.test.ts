import { createServer } from "node:net";
import { afterAll, beforeAll, expect, test } from "vitest";
import { listen } from "../../../lib/tools/stack/servers.ts";
import { ABSENT } from "../../tools/console/absent.ts";
import { type Dev, developing } from "../../tools/console/dev.ts";
import { softphone } from "../../tools/console/softphone.ts";

const backend = createServer((socket) => socket.destroy());

const javaClass = (name, base, method) => [
  `Loyal/java/application/src/com/shop/${name}.java`,
  `package com.shop;
   import com.audium.server.session.*;

   public class ${name} ${base} { ${method} }`,
];

let dev: Dev;
beforeAll(async () => {
  const { port } = new URL(await listen(backend, 0));
  const classes = [
    javaClass(
      "Start",
      "implements com.audium.server.proxy.StartCallInterface",
      `public void onStartCall(CallStartAPI call) throws com.audium.server.AudiumException {
         call.setSessionData("tier", "gold");
       }`,
    ),
    // By reflection, so that no build can tell that it reaches a backend.
    javaClass(
      "LookUp",
      "extends com.audium.server.voiceElement.ActionElementBase",
      `public void doAction(String name, ActionElementData data) throws Exception {
         Class.forName(new StringBuilder("tekcoS.ten.avaj").reverse().toString())
           .getConstructor(String.class, int.class).newInstance("127.0.0.1", ${port});
         data.setElementData("name", "Java");
       }`,
    ),
  ];
  dev = await developing({ ...ABSENT, ...Object.fromEntries(classes) });
}, 180_000);
afterAll(() => dev.stop().finally(() => backend.close()));

test("an offline softphone call has a JVM of its own, and the server's JVM keeps its network", async () => {
  const offline = await softphone(dev, "Loyal", { offline: true });
  expect(offline.view().pause).toMatchObject({
    reason: "failed",
    name: "Look up",
    session: { tier: "gold" },
  });
  const online = await softphone(dev, "Loyal");
  expect(online.at()).toBe("absent Known");
  await online.resume("continue", { exit: "yes" });
  expect(online.heard()).toBe("Welcome. Gold desk for Java.");
  await offline.resume("fail");
  expect(await offline.save()).toMatch(/ancestors: \[.*"java.io.IOException"/s);
}, 180_000);

test("an element shows the file and line of its Java class", async () => {
  const { elements } = await dev.api("app?app=Loyal");
  expect(elements.find(({ name }) => name === "Look up").sections[0].rows).toContainEqual({
    name: "source",
    value: "java/application/src/com/shop/LookUp.java:4",
  });
});
