import { decisionElement, setting } from "../../../api.ts";
import { failure, faultOf } from "./failure.ts";
import { urlOf } from "./http/escaping.ts";
import { connectionSettings, endpointUrl } from "./http/settings.ts";

function mappingOf(written: string): { name: string; path: string } {
  const [, name, path] = /^([^=/[]+?)\s*=\s*(\S.*)$/s.exec(written) ?? [];
  if (name && path) return { name, path };
  throw new Error(`"${written}" must be a name and an XPath, such as balance=/GetBalanceResponse/Amount`);
}

const mappings = (kind: string) =>
  setting.text({
    optional: true,
    repeatable: true,
    substitution: false,
    label: `${kind} Data`,
    description: `\`name=XPath\`: stores part of the reply as ${kind.toLowerCase()} data. The root is the element inside the Body`,
  });

export const webService = decisionElement({
  name: "Web Service",
  label: "Web Service",
  folder: "Integration",
  description: "Calls one SOAP operation. Getting no SOAP reply is an error.",
  backend: true,
  settings: {
    endpoint_url: endpointUrl,
    soap_action: setting.text({
      optional: true,
      substitution: false,
      label: "SOAP Action",
      description: "The operation's soapAction in the WSDL",
    }),
    soap_version: setting.choice(["1.1", "1.2"], {
      default: "1.1",
      label: "SOAP Version",
      description: "Chooses the envelope and the media type",
    }),
    request: setting.template({
      optional: true,
      label: "Request",
      description: "The XML inside the Body. Substituted values are escaped",
    }),
    request_header: setting.template({
      optional: true,
      label: "Request Header",
      description: "The XML inside the Header. Substituted values are escaped",
    }),
    element_data: mappings("Element"),
    session_data: mappings("Session"),
    store_response_xml: setting.boolean({
      default: false,
      label: "Store Full Response XML",
      description: "Keeps the whole reply as `response_xml`",
    }),
    fault_exit: setting.boolean({
      default: true,
      substitution: false,
      label: "Fault Exit",
      description: "If false, a SOAP fault is an error and the `fault` exit needs no target",
    }),
    ...connectionSettings,
  },
  exits: ["done", "fault"],
  exitDescriptions: { done: "The service answered", fault: "The service answered with a SOAP fault" },
  unusedExits: ({ fault_exit }) => (fault_exit ? [] : ["fault"]),
  data: {
    "<name>": "Each name in `element_data`; empty if its XPath matched nothing. Not logged",
    response_xml: "The whole reply, with `store_response_xml`. Not logged",
    fault_code: "A fault's code",
    fault_string: "A fault's reason",
  },
  validate: (settings) =>
    faultOf(() => [
      [...settings.element_data, ...settings.session_data].map(mappingOf),
      urlOf(settings.endpoint_url),
    ]),
  async decide(context) {
    const { call, settings } = context;
    const [{ send }, { soapRequest, soapReply }] = await Promise.all([
      import("./http/send.ts"),
      import("./http/soap.ts"),
    ]);
    const { status, text } = await send(soapRequest(urlOf(settings.endpoint_url), settings), context);
    if (settings.store_response_xml) call.setData("response_xml", text, { log: false });
    const { fault, select } = await soapReply(status, text);
    if (fault) {
      call.setData("fault_code", fault.code);
      call.setData("fault_string", fault.reason);
      if (settings.fault_exit) return "fault";
      throw failure(
        "SOAPFaultException",
        `the service answered with the fault ${fault.code}: ${fault.reason}`,
      );
    }
    for (const { name, path } of settings.element_data.map(mappingOf))
      call.setData(name, select(path), { log: false });
    for (const { name, path } of settings.session_data.map(mappingOf)) call.session.set(name, select(path));
    return "done";
  },
});
