import { expect, test } from "vitest";
import { flow, say, term, transfer } from "../../../lib/index.ts";
import { compile } from "../../support/server.ts";
import { sharedLine } from "./line.ts";

const line = sharedLine();
const bridge = (settings = {}) => transfer({ transfer_destination: "5550142", bridge: true, ...settings });

test.each([
  [{ transfer_destination: "+1 202 555 0142" }, "tel:+12025550142"],
  [{ transfer_destination: "desk@example.com", destination_type: "sip" }, "sip:desk@example.com"],
  [{ transfer_destination: "sip:desk@example.com:5060" }, "sip:desk@example.com:5060"],
])("a transfer with %j dials %s", async (settings, destination) => {
  expect((await line.call(transfer(settings), [])).dialled).toEqual([destination]);
});

test("a bridged transfer plays its groups around the call, with its times in seconds", async () => {
  const node = bridge({
    connect_timeout: "20",
    max_transfer_time: "15",
    aai: `a="1"&b`,
    initial_audio_group: say("Hold on"),
    busy_audio_group: say("Busy"),
    done_audio_group: say("Back"),
  });
  const steps = ["transfer:busy", "transfer:maxtime_disconnect", "transfer:unknown"];
  const { said, pages } = await line.call(node, steps, { again: true, data: "result" });
  expect(said.filter((text) => text !== "Hold on")).toEqual([
    "Busy",
    "busy=busy",
    "Back",
    "done=maxtime_disconnect",
    "phone_error=unknown",
  ]);
  expect(said[0]).toBe("Hold on");
  expect(pages[0]).toContain('connecttimeout="20s" maxtime="15s" aai="a=&quot;1&quot;&amp;b"');
});

test.each(["voicexml-2.1", "cisco-ios"])(
  "under %s, only the chosen key ends a bridged call",
  async (gateway) => {
    const node = bridge({ terminate_on_dtmf: "*" });
    const { exits } = await line.call(node, ["dtmf:5", "dtmf:*"], { gateway, data: "result", again: true });
    expect(exits).toEqual(["done=near_end_disconnect"]);
  },
);

test("a destination that substitution leaves empty is an error, and nothing is dialled", async () => {
  const { errors, dialled } = await line.call(
    transfer({ transfer_destination: term.session("missing") }),
    [],
  );
  expect(errors).toEqual([expect.stringContaining("transfer_destination is empty")]);
  expect(dialled).toBeUndefined();
});

test("only a bridged transfer needs its exits wired", () => {
  const problems = (Out) => compile("a", flow({ Out }).wire("Out", { Out: {} })).problems;
  expect(problems(bridge({ bridge: false }))).toEqual([]);
  expect(problems(bridge())).toHaveLength(4);
});
