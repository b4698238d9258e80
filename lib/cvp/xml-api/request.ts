// The `inputs` and `settings` documents.
import type { StaticAudio } from "../../core/flow/audio.ts";
import type { ComponentCall, ElementCall, EndCall } from "../../core/flow/components/session-api.ts";
import type { User } from "../../core/flow/components/users.ts";
import { term } from "../../core/flow/text.ts";
import { element, writeXml, type XmlElement } from "../../core/vxml/xml.ts";

type Leaves = Readonly<Record<string, string | number | Date | undefined>>;

const leaves = (values: Leaves): XmlElement[] =>
  Object.entries(values).flatMap(([tag, value]) =>
    value === undefined
      ? []
      : [element(tag, {}, [value instanceof Date ? value.toISOString() : String(value)])],
  );

/** A section with nothing in it is left out. */
export const section = (tag: string, children: readonly XmlElement[]): XmlElement[] =>
  children.length > 0 ? [element(tag, {}, children)] : [];

function userSection(user: User): XmlElement {
  const { uid, name, birthday, gender, ssn, custom1, custom2, custom3, custom4, created, modified } = user;
  const details = { name, birthday, zip_code: user.zipCode, gender, ssn, custom1, custom2, custom3, custom4 };
  return element("user", { uid }, [
    ...section("demographics", leaves(details)),
    ...section(
      "account",
      leaves({ account_number: user.accountNumber, external_uid: user.externalUid, created, modified }),
    ),
    ...section(
      "phone_numbers",
      user.phones.flatMap((number) => leaves({ number })),
    ),
  ]);
}

async function userSections(call: ComponentCall): Promise<XmlElement[]> {
  if (call.settings.users === undefined) return [];
  const { users, uid, ani } = call;
  const [user, past] = await Promise.all([
    uid === undefined ? undefined : users.get(uid),
    users.calls({ ani, limit: Number.POSITIVE_INFINITY }),
  ]);
  const byAni = leaves({ call_count: past.length, last_call: past[0]?.startedAt });
  return [...(user ? [userSection(user)] : []), ...section("user_by_ani", byAni)];
}

function dataSection(call: ComponentCall): XmlElement[] {
  const elements = Object.entries(call.allElementData()).map(([name, variables]) =>
    element(
      "element",
      { name },
      Object.entries(variables).map(([variable, { value, type, log }]) =>
        element("variable", { name: variable, type, log }, [value]),
      ),
    ),
  );
  const session = Object.keys(call.session.all()).map((name) =>
    element("session", { name }, [call.substitute(term.session(name))]),
  );
  return section("data", [...elements, ...session, ...call.flags.map((name) => element("flag", { name }))]);
}

export async function inputsDocument(
  call: ComponentCall & Partial<Pick<EndCall, "ending"> & Pick<ElementCall, "element">>,
): Promise<string> {
  const { ani, dnis, uui, iidigits, source, application, uid, ending } = call;
  const number = ani === "NA" ? {} : { areacode: call.areaCode, exchange: call.exchange };
  // The running element is the last in the history, and CVP lists only those before it.
  const visited = call.history
    .slice(0, call.element ? -1 : undefined)
    .map(({ element: name, exit }) => element("visited", { name, exit_state: exit }));
  const ended = ending && leaves({ how: ending.how.split(":")[0], result: ending.result });
  return writeXml(
    element("inputs", {}, [
      ...section("telephony", leaves({ ani, ...number, dnis, uui, iidigits })),
      ...section(
        "call",
        leaves({ session_id: call.sessionId, source, start: call.startedAt, application, uid }),
      ),
      ...section("history", visited),
      ...dataSection(call),
      ...(await userSections(call)),
      ...(ended ? [element("call_ended", { invalidated: ending.result === "invalidated" }, ended)] : []),
    ]),
  );
}

export function settingsDocument(call: ComponentCall): string {
  const { maintainer, language, encoding, root, ...settings } = call.settings;
  const message = (tag: string, { src, speech }: StaticAudio): XmlElement =>
    element(
      tag,
      { src: src && call.substitute(src) },
      speech.map((piece) => (typeof piece === "object" && "tag" in piece ? "" : call.substitute(piece))),
    );
  const hold = Object.entries({
    initial_on_hold: settings.initialHoldAudio,
    main_on_hold: settings.mainHoldAudio,
  });
  const named = (tag: string, values: Readonly<Record<string, string>>): XmlElement[] =>
    Object.entries(values).map(([name, value]) => element(tag, { name }, [value]));
  return writeXml(
    element("application", { subdialog: settings.subdialog }, [
      ...leaves({ maintainer, language, encoding }),
      ...section("audio", [
        message("error", settings.errorAudio),
        message("suspended", settings.suspendedAudio),
        ...hold.flatMap(([tag, src]) => (src ? [element(tag, { src })] : [])),
        ...leaves({ default_path: settings.audioPath }),
      ]),
      ...leaves({ session_timeout: settings.timeoutSeconds, voice_browser: settings.gateway }),
      ...section(
        "user_management",
        settings.users === undefined ? [] : [element("database", { jndi_name: settings.users })],
      ),
      ...section("root_doc", [
        ...named("vxml_property", root.properties),
        ...named("vxml_variable", root.variables),
        ...root.scripts.flatMap((javascript) => leaves({ javascript })),
      ]),
    ]),
  );
}
