// A Web Service node. Its address is in the copy of the WSDL that Studio keeps in the project.

import { joinText, partsOf, type Text } from "../../core/flow/text.ts";
import type { Reader } from "../read/reader.ts";
import { type Definition, settingsFrom } from "../xml/config.ts";
import type { Substitute } from "../xml/substitution.ts";
import type { Tag } from "../xml/xml.ts";
import type { NodeFile } from "./node-file.ts";
import type { PageNode } from "./pages.ts";
import { operationIn } from "./wsdl.ts";

/** Tags that are settings of the same name. */
const CONNECTION =
  "requires_http_authentication username password use_proxy proxy_host proxy_port connect_timeout".split(" ");

const escaped = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");

/** The content of a tag as XML again, with terms where its text had substitution tags. */
function xmlIn(parent: Tag, substitute: Substitute): Text[] {
  const value = (text: string) =>
    partsOf(substitute(text)).map((part) => (typeof part === "string" ? escaped(part) : part));
  return parent.content.flatMap((item) => {
    if (typeof item === "string") return parent.tags.length > 0 && item.trim() === "" ? [] : value(item);
    const attributes = Object.entries(item.attributes).flatMap(([name, text]) => [
      ` ${name}="`,
      ...value(text),
      '"',
    ]);
    return [`<${item.name}`, ...attributes, ">", ...xmlIn(item, substitute), `</${item.name}>`];
  });
}

function requestOf(
  parts: Tag[],
  wrapper: { name: string; namespace: string } | undefined,
  substitute: Substitute,
): Text {
  const content = parts.flatMap((part) => {
    part.ignore();
    const name = part.attribute("name");
    const xml = xmlIn(part, substitute);
    // In the rpc style each part is a tag of its name.
    return wrapper && name && part.tags[0]?.name !== name ? [`<${name}>`, ...xml, `</${name}>`] : xml;
  });
  if (!wrapper) return joinText(content);
  return joinText([
    `<op:${wrapper.name} xmlns:op="${escaped(wrapper.namespace)}">`,
    ...content,
    `</op:${wrapper.name}>`,
  ]);
}

export function readWebService(
  node: PageNode,
  { config, place, substitute }: NodeFile,
  reader: Reader,
): Definition | undefined {
  const value = (name: string) => config.part(name).value;
  const names = {
    service: value("service_name"),
    port: value("port_name"),
    operation: value("operation_name"),
  };
  const kept = [value("wsdl_file_location"), value("wsdl_uri")].filter((name) => name !== undefined);
  const wsdl = kept
    .flatMap((name) =>
      [node.folder.replace(/\/pages\/.*/, ""), "callflow"].map((flow) => `${flow}/.wsdl_repository/${name}`),
    )
    .find((path) => reader.find(path));
  if (wsdl === undefined)
    return place.unsupported(
      "the project's .wsdl_repository has no copy of its WSDL; load the WSDL in Studio as a file",
    );
  const document = reader.xml(wsdl, undefined, node.name);
  // A WSDL describes far more than this one operation.
  document?.root.ignore();
  const operation = document && operationIn(document.root, names);
  if (!operation)
    return document?.place.unsupported(`the WSDL gives no SOAP address and binding for "${names.operation}"`);
  config.ignore(
    "uri_or_file",
    "original_wsdl_file_location",
    "service_namespace",
    "use_substitution_for_password",
  );
  const output = config.part("output_parameter_configs");
  const queries = output
    .all("queries")
    .flatMap((list) => list.all("part").flatMap((part) => part.all("query")));
  const storedIn = (scope: string) =>
    queries
      .filter((query) => (query.attribute("storein")?.toLowerCase() ?? "element") === scope)
      .map((query) => `${query.attribute("varname") ?? ""}=${query.value ?? ""}`);
  const namespace = operation.wrapperNamespace;
  const wrapper = namespace === undefined ? undefined : { name: names.operation ?? "", namespace };
  const hasFaultExit = node.tag.part("exit_states").tags.some((exit) => exit.attribute("name") === "fault");
  return {
    kind: "decision",
    component: "Web Service",
    settings: settingsFrom({
      endpoint_url: operation.url,
      soap_action: operation.action,
      soap_version: operation.version,
      request: requestOf(config.part("input_parameter_configs").all("part"), wrapper, substitute),
      element_data: storedIn("element"),
      session_data: storedIn("session"),
      store_response_xml: output.attribute("store_response_xml"),
      fault_exit: String(hasFaultExit),
      ...Object.fromEntries(CONNECTION.map((name) => [name, substitute(value(name) ?? "")])),
    }),
  };
}
