import { expect, test } from "vitest";
import { builtIns } from "../../../lib/aws/index.ts";
import { reviewFlow } from "../../../lib/core/flow/check/index.ts";
import { Registry } from "../../../lib/core/flow/components/registry.ts";
import { application, file, flow, hangUp, play, say, transfer, voiceXmlInsert } from "../../../lib/index.ts";
import { compile } from "../../support/server.ts";

/** Every exit of the node leads to `target`. */
function warnings(node, pattern, { target = hangUp, ...options } = {}) {
  const exits = Object.fromEntries(node.exits.map((exit) => [exit, target]));
  const built = compile("app", application(flow({ it: node }).wire("it", { it: exits }), options));
  return reviewFlow(built.flow, new Registry(built.code, builtIns))
    .filter(({ message }) => pattern.test(message))
    .map(({ severity, element, message }) => `${severity} ${element}: ${message}`);
}

test.each([
  ["cisco_dtmf_01", true, 1],
  ["cisco-ios-2.1", true, 1],
  ["cisco-ios", false, 0],
  ["cisco-vvb", true, 0],
])("under %s, a transfer with bridge=%s gets %i warnings", (gateway, bridge, count) => {
  expect(warnings(transfer({ transfer_destination: "1", bridge }), /bridged/, { gateway })).toHaveLength(
    count,
  );
});

test.each([
  [
    { session_data: ["a b", "a-b"] },
    /^warning it: the session data "a b" and the session data "a-b" .* audium_session_a_b,/,
  ],
  [{ session_data: "x", element_data: "session.x" }, /audium_session_x,/],
  [{ element_data: ["Get PIN", "Get.PIN_value"] }, /audium_Get_PIN_value,/],
  [{ element_data: "telephony.ani" }, /the call's own data and/],
  [{ session_data: ["a", "a", "b"], element_data: ["a", "a.value"] }, undefined],
])("an Insert that is given %j is warned of names that collide", (given, warning) => {
  expect(warnings(voiceXmlInsert(["done"], { src: "page.vxml", ...given }), /both become/)).toEqual(
    warning ? [expect.stringMatching(warning)] : [],
  );
});

test("a loop of audio is warned of only if nothing but files would take up its time", () => {
  const spinning = (...items) => warnings(play(...items), /would spin/, { target: "it" });
  expect(spinning(file("music.wav"))).toEqual([expect.stringMatching(/^warning it: the loop through "it"/)]);
  expect(spinning(file("music.wav", "Please hold."))).toEqual([]);
  expect(spinning(file("music.wav"), say("Please hold."))).toEqual([]);
});
