// Audio folders on a developer's machine: what `dev` serves, and what `check` says.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { placeCall } from "../../../lib/phone/index.ts";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { allProblems } from "../../../lib/tools/build/review.ts";
import { startDev } from "../../../lib/tools/dev/index.ts";
import { playing, wav } from "../../support/audio.ts";
import { folderWith } from "../../support/cli.ts";

test("dev serves the folders as they are now, and nothing that a link reaches outside them", async () => {
  const appsDir = folderWith({
    "shop/app.ts": playing(["welcome.wav"]),
    "shop/audio/welcome.wav": wav(),
    "plain/app.ts": playing(["welcome.wav"]),
    "notes/audio/private.wav": wav(),
    "common/audio/shop/welcome.wav": "hidden by the application's own",
    "common/audio/digits/7": wav(),
  });
  symlinkSync(join(appsDir, "notes/audio"), join(appsDir, "common/audio/out"));
  symlinkSync(join(appsDir, "common/audio/digits/7"), join(appsDir, "common/audio/seven.wav"));
  const stack = await startDev({ appsDir, dataDir: folderWith(), port: 0 });
  onTestFinished(stack.stop);
  const played = async (name) => (await placeCall(`${stack.url}?application=${name}`)).heard[0].src;
  const get = (path) => fetch(new URL(path, stack.url));
  expect([await played("shop"), await played("plain")]).toEqual([
    "/CVP/audio/shop/welcome.wav",
    "welcome.wav",
  ]);
  for (const path of ["shop/welcome.wav", "digits/7", "seven.wav"])
    expect(Buffer.from(await (await get(`audio/${path}`)).bytes())).toEqual(wav());
  for (const path of ["out/private.wav", "notes/private.wav", "shop/..%2Fapp.ts", "later.wav"])
    expect((await get(`audio/${path}`)).status).toBe(404);
  writeFileSync(join(appsDir, "common/audio/later.wav"), wav());
  expect((await get("audio/later.wav")).status).toBe(200);
});

async function findings(played, files, options?) {
  const apps = folderWith({ "shop/app.ts": playing(played, options), ...files });
  const problems = allProblems(await buildApplication(join(apps, "shop"), folderWith()));
  expect(problems.filter(({ severity, remedy }) => severity !== "warning" || !remedy)).toEqual([]);
  return problems.map(
    ({ kind, element, file, message }) => `${kind} ${element ?? file.replace(apps, "")}: ${message}`,
  );
}

test("check names files that are missing, differ in case, cannot be played or are too large", async () => {
  const files = {
    "shop/audio/good.wav": wav({ before: Buffer.alloc(301) }),
    "shop/audio/Capital.WAV": wav(),
    "shop/audio/studio.wav": wav({ tag: 1, rate: 44_100, channels: 2, bits: 16 }),
    "shop/audio/renamed.wav": "ID3",
    "shop/audio/song.mp3": "ID3",
    "shop/audio/words.txt": "text",
    "shop/audio/long.wav": wav({ samples: 800_000 }),
    "common/audio/shared.wav": wav({ tag: 6 }),
  };
  const played =
    "good.wav capital.wav studio.wav renamed.wav song.mp3 words.txt long.wav shared.wav /CVP/audio/shared.wav /media/x.wav http://far/x.wav";
  expect(await findings(played.split(" "), files)).toEqual([
    "audio-case play: /CVP/audio/shop/capital.wav differs in case from the file /CVP/audio/shop/Capital.WAV",
    "audio-format /shop/audio/studio.wav: a gateway may be unable to play it: it is 16-bit PCM at 44100 Hz, 2 channels",
    "audio-format /shop/audio/renamed.wav: a gateway may be unable to play it: it is not a WAV file",
    "audio-format /shop/audio/song.mp3: a gateway may be unable to play it: it is audio/mpeg",
    "audio-format /shop/audio/words.txt: it is of no known audio type, so it is not served",
    expect.stringMatching(/^audio-size \/shop\/audio\/long.wav: .*more than a load balancer passes on/),
    "audio-missing play: /CVP/audio/shop/shared.wav is in no audio folder; there is /CVP/audio/shared.wav",
    "audio-missing play: /media/x.wav is not served, since only /CVP/audio/ is",
  ]);
});

test("check says once that prompts point at Offhook and there are no files, and nothing of another server's", async () => {
  expect(await findings(["a.wav", "b.wav"], {}, { audioPath: "/CVP/audio" })).toEqual([
    "no-audio /shop: its prompts ask Offhook for /CVP/audio/a.wav, /CVP/audio/b.wav, and neither its audio folder nor common/audio has any file",
  ]);
  expect(await findings(["a.wav"], {}, { audioPath: "http://media/en-us" })).toEqual([]);
});

test("hold audio with a whole path, as CVP's settings give it, does not go under the audio path", async () => {
  const options = {
    audioPath: "/CVP/audio/en",
    initialHoldAudio: "/CVP/audio/first.wav",
    mainHoldAudio: "main.wav",
  };
  const files = { "common/audio/first.wav": wav(), "common/audio/en/main.wav": wav() };
  expect(await findings(["main.wav"], files, options)).toEqual([]);
});
