import { expect, test } from "vitest";
import { builtInAdapters } from "../../lib/core/vxml/adapters/index.ts";
import { application, callEnd, file, flow, hangUp, play, vxml } from "../../lib/index.ts";
import { always, ask, nextAddress, post, serve } from "../support/server.ts";

const asking = flow({ zip: ask("Please enter your five-digit zip code.") }).wire("zip", {
  zip: always(hangUp),
});

test("a question's page takes at most 4,000 bytes, as a subdialog and under any adapter", async () => {
  const apps = builtInAdapters.map(({ name }) => [
    name,
    application(asking, { gateway: name, subdialog: true }),
  ]);
  const server = await serve(Object.fromEntries(apps));
  for (const [name] of apps) {
    const page = await (await fetch(`${server.url}?application=${name}`)).text();
    expect(page).toContain("zip code");
    expect(Buffer.byteLength(page), name).toBeLessThanOrEqual(4000);
  }
});

test("the end action's final page follows the adapter", async () => {
  const onCallEnd = callEnd(({ call }) => call.setFinalPage(vxml.dialog(vxml.block(vxml.log("'filed'")))), {
    finalPage: true,
  });
  const server = await serve({ app: application(asking, { gateway: "cisco-ios", onCallEnd }) });
  const next = nextAddress(await (await fetch(server.address)).text(), server.address);
  expect(await post(next, { audium_action: "hangup" })).toMatch(/\/vxml" version="2.0".*filed/);
});

test("a loop of audio files is stopped when its rounds come too fast, and only then", async () => {
  const server = await serve({
    app: flow({ music: play(file("music.wav")) }).wire("music", { music: { done: "music" } }),
  });
  const rounds = async (eachMs) => {
    let page = await (await fetch(server.address)).text();
    let count = 0;
    for (; count < 170 && page.includes("<field"); count++) {
      server.clock.ahead += eachMs;
      page = await post(nextAddress(page, server.address), {});
    }
    return count;
  };
  expect(await rounds(2000)).toBe(170);
  // The clock is set back by as much as a round could take on a busy machine.
  expect(await rounds(-400)).toBe(160);
  await server.settle();
  expect(server.log).toContainEqual(
    expect.stringMatching(/loops through "music" faster than its audio can play/),
  );
});
