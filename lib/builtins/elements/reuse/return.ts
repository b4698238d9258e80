import { setting, voiceElement } from "../../../api.ts";
import { isVariable, nameOf, pairsOf } from "./pairs.ts";

const extra = setting.text({ optional: true, description: "Returned under this name" });

export const cvpSubdialogReturn = voiceElement({
  name: "CVP Subdialog Return",
  javaClass: "com.audium.server.voiceElement.internal.CiscoSubdialogReturnElement",
  folder: "Subdialogs",
  description: "Ends the visit and hands values back to ICM.",
  settings: {
    caller_input: setting.text({ description: "Returned under this name" }),
    FromExtVXML0: extra,
    FromExtVXML1: extra,
    FromExtVXML2: extra,
    FromExtVXML3: extra,
  },
  exits: [],
  page: ({ settings }) => ({
    returns: Object.fromEntries(
      Object.entries(settings).filter((pair): pair is [string, string] => pair[1] !== undefined),
    ),
  }),
});

export const subdialogReturn = voiceElement({
  name: "Subdialog Return",
  javaClass: "com.audium.server.voiceElement.internal.DefaultSubdialogReturnElement",
  folder: "Subdialogs",
  description: "Ends the visit and hands values back to the page that invoked the application.",
  settings: {
    ReturnValue: setting.text({
      optional: true,
      repeatable: true,
      description: "`name=value`, or the name of session data",
    }),
    Argument: setting.text({
      optional: true,
      repeatable: true,
      description: "Another name for `ReturnValue`",
    }),
  },
  exits: [],
  validate({ ReturnValue, Argument }) {
    const wrong = [...ReturnValue, ...Argument].map(nameOf).find((name) => !isVariable(name));
    if (wrong === undefined) return undefined;
    return `it returns ${JSON.stringify(wrong)}, but a name must be a letter, then letters, digits and _`;
  },
  page: ({ call, settings }) => ({ returns: pairsOf([...settings.ReturnValue, ...settings.Argument], call) }),
});
