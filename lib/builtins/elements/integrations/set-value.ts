import { actionElement } from "../../../api.ts";

export const setValue = actionElement({
  name: "Set Value",
  label: "Set Value",
  folder: "Math",
  javaClass: "com.audium.server.action.setvalue.SetValueAction",
  description:
    "Sets local variables, in order, each to the result of a script that runs in a sandbox or on Rhino.",
  otherSettings: {
    description:
      "Each setting's name is a local variable and its value is JavaScript. The last statement evaluated gives the result",
  },
  async run(context) {
    const { call, otherSettings } = context;
    const { runScript } = await import("./script/run.ts");
    for (const [name, script] of otherSettings) {
      call.local.set(name, await runScript(name, script(), context));
      call.log(name, "Success");
    }
    call.log("Result", "Success");
  },
});
