// Each kind of problem, with its heading in a report and what to do about it.
import type { Problem } from "../../core/flow/problem.ts";
import { own } from "../../core/flow/record.ts";

export type Advised = Problem & { remedy?: string };

export const KINDS: Record<string, [heading: string, remedy: string]> = {
  unreadable: ["Damaged or missing files", "Mend the file, or restore it from version control."],
  "needs-port": ["Java to port", "Write each class in TypeScript; offhook import makes the skeletons."],
  unsupported: ["Parts that Offhook lacks", "Take the part out, or replace it by a component of your own."],
  "wrong-role": ["Components of the wrong kind", "Rewrite the component as the kind that the flow uses."],
  "dangling-exit": ["Exits that lead nowhere", "Wire the exit to an element or a hang-up."],
  "unknown-target": ["Exits to missing elements", "Add the element, or wire the exit to another."],
  "unknown-exit": ["Wires without an exit", "Remove the wire, or correct the exit's name."],
  duplicate: ["Names used twice", "Rename one of the elements."],
  subflow: ["Subflows", "Correct the call, or the subflow."],
  setting: ["Wrong settings", "Give the setting a value that it allows."],
  loop: [
    "Loops that never wait for the caller",
    "Add a question, or a counter and a decision that leaves the loop.",
  ],
  "unset-data": ["Data that may be unset", "Correct the name, or set the data before it is read."],
  speech: ["Speech on a gateway without it", "Add keys, or choose a gateway adapter with speech."],
  unreachable: ["Unreachable elements", "Wire an exit to the element, or delete it."],
  "unknown-setting": ["Settings without effect", "Correct the name, or remove the setting."],
  "name-clash": ["Components named twice", "Rename or remove one of them."],
};

export const withRemedy = (problem: Problem): Advised => ({
  ...problem,
  remedy: own(KINDS, problem.kind)?.[1],
});
