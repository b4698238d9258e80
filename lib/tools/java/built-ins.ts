// What the built-in elements and Say It Smart types declare, for the Java classes that stand for them.

import * as actions from "../../builtins/elements/actions/index.ts";
import * as recording from "../../builtins/elements/recording/index.ts";
import * as voice from "../../builtins/elements/voice/index.ts";
import { builtInSayTypes } from "../../builtins/say/index.ts";
import type { ElementComponent } from "../../core/flow/components/component.ts";
import type { SayType } from "../../core/flow/components/say-type.ts";

/** Where BuiltIns.java reads it. */
export const BUILT_INS_FILE = "offhook/voice/built-ins.json";

function describeElement({ name, description, folder, exits, settings = {}, data = {} }: ElementComponent) {
  const namesOf = (audio: boolean): string[] =>
    Object.entries(settings).flatMap(([own, { type, aliases = [] }]) =>
      (type === "audio") === audio ? [own, ...aliases] : [],
    );
  return {
    name,
    description,
    folder,
    exits,
    settings: namesOf(false),
    audioGroups: namesOf(true),
    data: Object.keys(data),
  };
}

function describeType({ description, formats, filesets, files }: SayType) {
  const listed = Object.values(filesets)
    .flat()
    .map((fileset) => [fileset, files?.(fileset)]);
  return { description, formats, filesets, files: Object.fromEntries(listed) };
}

export function describeBuiltIns(): string {
  const elements = Object.values({ ...actions, ...recording, ...voice }).flatMap(
    (element): ElementComponent[] => ("component" in element ? [element.component as ElementComponent] : []),
  );
  return JSON.stringify(
    Object.fromEntries([
      ...elements.flatMap((element) =>
        element.javaClass ? [[element.javaClass, describeElement(element)]] : [],
      ),
      ...builtInSayTypes.map((type) => [type.name, describeType(type)]),
    ]),
  );
}
