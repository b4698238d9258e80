// Each kind of problem, with its heading in a report and what to do about it.
import type { Problem } from "../../core/flow/problem.ts";
import { own } from "../../core/flow/record.ts";

export type Advised = Problem & { remedy?: string };

export const KINDS: Record<string, [heading: string, remedy: string]> = {
  unreadable: ["Damaged or missing files", "Mend the file, or restore it from version control."],
  "no-jdk": ["Java without a JDK", "Install one, or write the classes in TypeScript."],
  compile: ["Java that does not compile", "Mend the source, or remove it so that its class file runs."],
  "missing-library": ["Missing libraries", "Put each jar in java/application/lib or in common/lib."],
  "needs-rhino": ["Scripts that need Rhino", "Add Rhino's jar, or write the script in plain JavaScript."],
  "stale-row": ["Rows of an earlier look-up", "Clear the row, or test whether one was found."],
  "java-link": ["Java that does not link", "Compile it again from its source, or replace it."],
  "needs-port": [
    "Java to port",
    "Add each class's Java, or write it in TypeScript; offhook import makes the skeletons.",
  ],
  unsupported: ["Parts that Offhook lacks", "Take the part out, or replace it by a component of your own."],
  "unread-file": [
    "Files that were not read",
    "Delete the file if it is left over. If calls need it, Offhook lacks its part.",
  ],
  "unused-file": ["Files of deleted elements", "Delete the file."],
  "two-flows": [
    "Two flows in one folder",
    "Import into a folder of its own, or remove app.ts so that the CVP flow runs.",
  ],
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
  twilio: ["What does not carry over to Twilio", "Change the element, or the application's twilio option."],
  language: ["Prompts that lack a language", "Give the prompt a version in each language that reaches it."],
  "input-clash": ["Keys and phrases with two meanings", "Give one of the two another key or phrase."],
  "wrong-kind": ["Values of the wrong kind", "Correct the value; the compiler names most of these too."],
  "no-audio": [
    "Prompts without files",
    "Put the files in an audio folder, or name your own server in the param mediaServer.",
  ],
  "audio-missing": ["Missing audio files", "Add the file, or correct its name."],
  "audio-case": [
    "Audio files in another case",
    "Rename the file or the prompt: letter case counts, unlike on Windows.",
  ],
  "audio-format": ["Audio formats", "Save the file as a WAV in mu-law or A-law, at 8,000 Hz in mono."],
  "audio-size": ["Large audio files", "Split the file, unless your gateways can reach S3 by HTTPS."],
  unspeakable: ["Values that cannot be spoken", "Correct the value, or its input format."],
  unreachable: ["Unreachable elements", "Wire an exit to the element, or delete it."],
  "unknown-setting": ["Settings without effect", "Correct the name, or remove the setting."],
  "java-constant": [
    "Constants of Cisco's in compiled Java",
    "Add the class's source, which is then compiled.",
  ],
  "windows-path": ["Windows paths in Java", "Supply the file or folder at the place named."],
  encoding: ["Sources of unknown encoding", "Save the file as UTF-8."],
  "cisco-jar": ["Cisco's own Java", "Remove it, since Offhook has its own com.audium library."],
  "unknown-element": ["Lists that name no element", "Spell each name as the flow does, or take it out."],
  "name-clash": ["Components named twice", "Rename or remove one of them."],
};

export const withRemedy = (problem: Problem): Advised => ({
  ...problem,
  remedy: own(KINDS, problem.kind)?.[1],
});
