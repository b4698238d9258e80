import { setting, voiceElement, vxml } from "../../../api.ts";
import { isVariable } from "./pairs.ts";

/** Parameters in the URL are session data already, under any name. */
const declarable = (names: readonly string[]): string[] => [...new Set(names.filter(isVariable))];

const startElement = (name: string, javaClass: string, description: string) =>
  voiceElement({
    name,
    javaClass: `com.audium.server.voiceElement.internal.${javaClass}`,
    folder: "Subdialogs",
    description: `${description} With no parameter listed, it needs no page.`,
    settings: {
      Parameter: setting.text({
        optional: true,
        repeatable: true,
        substitution: false,
        description:
          "The name of a `<param>` to take. One that no variable can have, such as `call-id`, comes only in the URL",
      }),
      Where: setting.choice(["Session Data", "Element Data"], {
        default: "Session Data",
        description: "Where parameters are stored",
      }),
      enable_digits_bypass: setting.boolean({ default: false, description: "Accepted, and without effect" }),
    },
    exits: ["done"],
    page({ settings }) {
      const names = declarable(settings.Parameter);
      if (names.length === 0) return { exit: "done" };
      // The browser hands parameters to variables of the same names in the first form.
      const values = names.flatMap((parameter, index) => [
        [`given${index}`, `${parameter}===undefined?'':'yes'`],
        [`parameter${index}`, `${parameter}===undefined?'':${parameter}`],
      ]);
      const variables = names.map((parameter) => ({ name: parameter }));
      return {
        forms: [{ id: "start", variables, items: [vxml.block(vxml.answer(Object.fromEntries(values)))] }],
      };
    },
    answer({ call, settings, input }) {
      for (const [index, parameter] of declarable(settings.Parameter).entries()) {
        if (!input[`given${index}`]) continue;
        const value = input[`parameter${index}`] ?? "";
        if (settings.Where === "Session Data") call.session.set(parameter, value);
        else call.setData(parameter, value);
      }
      return { exit: "done" };
    },
  });

export const cvpSubdialogStart = startElement(
  "CVP Subdialog Start",
  "CiscoSubdialogStartElement",
  "Begins an application that ICM calls.",
);

export const subdialogStart = startElement(
  "Subdialog Start",
  "DefaultSubdialogStartElement",
  "Takes the parameters of the page that invoked the application.",
);
