import { actionElement, setting } from "../../../api.ts";

export const alert = actionElement({
  name: "Alert",
  label: "Alert",
  folder: "Notification",
  description:
    "Gives the call's loggers a warning that begins `Alert:`. Nothing is sent by SNMP or syslog; either switch raises the warning.",
  settings: {
    SNMP: setting.boolean({ default: true, label: "SNMP", description: "Raises the warning" }),
    Syslog: setting.boolean({ default: false, label: "Syslog", description: "Raises the warning" }),
    Message: setting.text({ label: "Message", description: "What the operator reads, made into one line" }),
  },
  run({ call, settings: { SNMP, Syslog, Message } }) {
    if (SNMP || Syslog) call.warn(`Alert: ${Message.replace(/[\p{Cc}\u2028\u2029]+/gu, " ")}`);
  },
});
