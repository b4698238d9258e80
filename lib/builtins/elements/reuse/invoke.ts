import { addressOf, setting, voiceElement, vxml } from "../../../api.ts";
import { pairsOf } from "./pairs.ts";

/** A local application is on this server, whatever host the CVP application names. */
function localAddress(destination: string): string {
  const query = /\?(.*\bapplication=.*)/s.exec(destination)?.[1];
  if (query !== undefined) return `Server?${query}`;
  return /[/?]/.test(destination) ? destination : `Server?application=${encodeURIComponent(destination)}`;
}

export const subdialogInvoke = voiceElement({
  name: "Subdialog Invoke",
  javaClass: "com.audium.server.voiceElement.internal.SubdialogInvokeElement",
  folder: "Subdialogs",
  description: "Runs another application, or any VoiceXML page, as a subdialog.",
  settings: {
    destination: setting.template({ description: "A URL, or the name of an application on this server" }),
    type: setting.boolean({ default: true, description: "Whether the application is on this server" }),
    params: setting.text({
      optional: true,
      repeatable: true,
      description: "`name=value`, passed as a `<param>`",
    }),
    returns: setting.text({
      optional: true,
      repeatable: true,
      description: "A result to store as element data",
    }),
  },
  exits: ["done"],
  page({ call, settings }) {
    const destination = addressOf(settings.destination);
    if (destination === "") throw new Error("setting destination is empty");
    const parameters = Object.entries(pairsOf(settings.params, call));
    const results = settings.returns.flatMap((name, index) => {
      const result = `invoked[${vxml.literal(name)}]`;
      return [
        [`given${index}`, `${result}===undefined?'':'yes'`],
        [`result${index}`, `${result}===undefined?'':${result}`],
      ];
    });
    return vxml.dialog(
      vxml.subdialog({
        name: "invoked",
        src: settings.type ? localAddress(destination) : destination,
        parameters: Object.fromEntries(parameters.map(([name, value]) => [name, vxml.literal(value)])),
        filled: [vxml.answer(Object.fromEntries(results))],
      }),
    );
  },
  answer({ call, settings, input }) {
    for (const [index, name] of settings.returns.entries()) {
      if (input[`given${index}`]) call.setData(name, input[`result${index}`] ?? "");
    }
    return { exit: "done" };
  },
});
