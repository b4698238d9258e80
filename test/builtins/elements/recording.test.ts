import { existsSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join, sep } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { safeName, safePath } from "../../../lib/builtins/elements/recording/storage.ts";
import { record, recordWithConfirm, say } from "../../../lib/index.ts";
import { sharedLine } from "./line.ts";

const bytesOf = (seconds) => 44 + seconds * 8000;
const message = (settings = {}) => record({ initial_audio_group: say("Speak"), ...settings });
const greeting = (settings = {}) =>
  recordWithConfirm({
    record_initial_audio_group: say("Speak"),
    before_confirm_audio_group: say("You said"),
    after_confirm_audio_group: say("Keep it?"),
    ...settings,
  });

describe("in a folder", () => {
  const line = sharedLine();
  const stored = (path) => join(line.folder, "recordings", path);

  test("a recording is saved under its path and name, replacing an older one", async () => {
    const node = message({ path: "C:\\voice\\mail\\", filename: "box 7", file_extension: ".ulaw" });
    await line.call(node, ["record:3s"]);
    const { data } = await line.call(node, ["record:2s:#"]);
    const filepath = stored("voice/mail/box 7.ulaw");
    expect(data).toEqual({
      duration: "2000",
      size: String(bytesOf(2)),
      termchar: "#",
      maxtime: "false",
      filename: "box 7.ulaw",
      filepath,
    });
    expect(statSync(filepath).size).toBe(bytesOf(2));
    expect(readdirSync(stored("voice/mail"))).toEqual(["box 7.ulaw"]);
  });

  test("recordings without a name do not replace one another", async () => {
    await line.call(message({ path: "unnamed" }), ["record:1s", "record:1s"], { again: true });
    const name = expect.stringMatching(/^audio\d+\.wav$/);
    expect(readdirSync(stored("unnamed"))).toEqual([name, name]);
  });

  test("neither the path nor the name leaves the folder", async () => {
    const { data } = await line.call(message({ path: "..\\../up", filename: "../../x" }), ["record:1s"]);
    expect(data.filepath).toBe(stored("up/.._.._x.wav"));
    expect(readdirSync(line.folder)).toEqual(["recordings"]);
  });

  test.each([
    ["voicexml-2.1", message, ["record:2s:hangup"]],
    ["cisco-ios", message, ["record:2s:hangup"]],
    ["voicexml-2.1", greeting, ["record:1s", "dtmf:2", "record:2s:hangup"]],
    ["cisco-ios", greeting, ["record:2s", "hangup"]],
  ])(
    "under %s, a hang-up after $2 keeps the recording only if the element says so",
    async (gateway, element, steps) => {
      const filename = `${gateway}-${steps.length}`;
      await line.call(element({ path: "cut", filename }), steps, { gateway });
      expect(existsSync(stored(`cut/${filename}.wav`))).toBe(false);
      const node = element({ path: "cut", filename, keep_recording_on_hangup: true });
      const { data, log } = await line.call(node, steps, { gateway });
      expect(statSync(stored(`cut/${filename}.wav`)).size).toBe(bytesOf(2));
      expect(data).toMatchObject({ hungUpWhileRecording: "true", duration: "2000" });
      expect(log).toContain(",end,how,hangup");
    },
  );

  test.each([[["hangup"]], [["record:1s", "dtmf:2", "hangup"]]])(
    "after %j there is nothing to keep",
    async (steps) => {
      const { data, errors, log } = await line.call(greeting({ keep_recording_on_hangup: true }), steps);
      expect({ data, errors }).toEqual({ data: {}, errors: [] });
      expect(log).toContain(",end,how,hangup");
    },
  );

  test("a confirmation plays each take back, and saves the one that got a yes", async () => {
    const steps = ["record:1s", "dtmf:2", "record:2s", "say:replay", "say:yes@0.8"];
    const { said, data, requests } = await line.call(greeting({ replay: true }), steps);
    const playback = (take) => ["You said", `recording:${take}`, "Keep it?"];
    expect(said).toEqual([
      "Speak",
      ...playback("1s"),
      "Speak",
      ...playback("2s"),
      ...playback("2s"),
      "done=",
    ]);
    expect(statSync(data.filepath).size).toBe(bytesOf(2));
    expect(data.confirm_confidence).toBe("0.8");
    expect(requests).toBe(2);
  });

  test("a recording too long for one request is cut to fit, with a warning", async () => {
    const { data, log } = await line.call(message({ max_record_time: "3600s" }), ["record:900s"]);
    expect(statSync(data.filepath).size).toBe(bytesOf(550));
    expect(log.join()).toContain("max_record_time is cut to 550s");
  });

  test("an FTP host gets a warning, and the recording is kept all the same", async () => {
    const node = message({
      ftp_host: "ftp.invalid",
      ftp_path: "/in",
      ftp_password: "hunter2",
      filename: "f",
    });
    const { data, log } = await line.call(node, ["record:1s"]);
    expect(data.filepath).toBe(stored("in/f.wav"));
    expect(log.join()).toContain("not sent to ftp.invalid");
    expect(log.join()).not.toContain("hunter2");
  });

  test("an answer without audio is an error", async () => {
    const { errors, exits } = await line.call(message(), ["record:1s"], { forge: { recording: "" } });
    expect({ errors, exits }).toEqual({ errors: [expect.stringContaining("sent no recording")], exits: [] });
  });
});

describe("in a bucket", () => {
  const puts = [];
  const s3 = createServer(async (request, response) => {
    const { length } = Buffer.concat(await request.toArray());
    const path = request.url.replace(/\?.*/, "");
    puts.push({ method: request.method, path, type: request.headers["content-type"], length });
    if (path.includes("denied"))
      response.writeHead(403).end("<Error><Message>Access Denied</Message></Error>");
    else response.end();
  });
  const line = sharedLine(async () => {
    await new Promise((listening) => s3.listen(0, "127.0.0.1", listening));
    return {
      OFFHOOK_RECORDINGS_DIR: "",
      OFFHOOK_RECORDINGS_BUCKET: "takes",
      OFFHOOK_MAX_UPLOAD_BYTES: "24000",
      AWS_ENDPOINT_URL_S3: `http://127.0.0.1:${s3.address().port}`,
    };
  });
  afterAll(() => s3.close().closeAllConnections());

  test("a recording is put under its key, within the deployment's upload limit", async () => {
    const { data } = await line.call(message({ path: "../mail", filename: "a b" }), ["record:9s"]);
    expect(data.filepath).toBe("s3://takes/mail/a b.wav");
    expect(puts).toEqual([
      { method: "PUT", path: "/takes/mail/a%20b.wav", type: "audio/x-wav", length: bytesOf(3) },
    ]);
  });

  test("a refusal takes the error path", async () => {
    const { errors, data } = await line.call(message({ path: "denied" }), ["record:1s"]);
    expect({ errors, data }).toEqual({ errors: [expect.stringContaining("Access Denied")], data: {} });
  });
});

test("no path or name reaches above the folder", () => {
  const awkward = fc.string({ unit: fc.constantFrom("..", ".", "/", "\\", "C:", " ", "a", "\0") });
  fc.assert(
    fc.property(awkward, awkward, (folder, name) => {
      const path = safePath(folder, safeName(`${name}.wav`));
      expect(join("base", path)).toBe(["base", ...path.split("/")].join(sep));
      expect(path).toMatch(/^[^\\:\0]*\.wav$/);
    }),
    { seed: 4, numRuns: 500 },
  );
});
