import { expect, test } from "vitest";
import { cvpSubdialogStart, subdialogReturn } from "../../../lib/index.ts";
import { problemsOf, sharedLine } from "./line.ts";

const line = sharedLine();

test("a listed parameter that no variable can be named after does not stop the call", async () => {
  const node = cvpSubdialogStart({ Parameter: ["call-id", "_ani", "tier"], Where: "Element Data" });
  const phone = { parameters: { "call-id": "7", tier: "gold" } };
  expect(await line.call(node, [], { data: "tier", phone })).toMatchObject({
    exits: ["done=gold"],
    errors: [],
  });
});

test("the build refuses to return a value under such a name", () => {
  expect(problemsOf(subdialogReturn({ ReturnValue: ["ok=a-b", "call-id=7"] }))).toEqual([
    expect.stringContaining('it returns "call-id"'),
  ]);
});
