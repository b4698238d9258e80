import { actionElement, setting } from "../../../api.ts";

export const counter = actionElement({
  name: "Counter",
  label: "Counter",
  folder: "Calculation",
  javaClass: "com.audium.server.action.counter.CounterAction",
  description: "Moves a count by one step on every visit, the first included.",
  settings: {
    initial: setting.integer({ label: "Initial Count", description: "The count before the first visit" }),
    type: setting.choice(["increment", "decrement"], {
      default: "increment",
      label: "Type",
      description: "Whether the count rises or falls",
    }),
    step: setting.integer({ default: 1, label: "Step Size", description: "How far each visit moves it" }),
  },
  data: { count: "The count after this visit" },
  run({ call, settings: { initial, type, step } }) {
    const before = call.elementData(call.element, "count") ?? String(initial);
    if (!/^[+-]?\d+(?:\.0+)?$/.test(before.trim()))
      throw new Error(`its count was set to ${JSON.stringify(before)}, which is not a whole number`);
    call.setData("count", Number(before) + (type === "increment" ? step : -step));
  },
});
