// SOAP envelopes, written and read.
import type { Element } from "@xmldom/xmldom";
import type { Template } from "../../../../api.ts";
import { failure, faultOf } from "../failure.ts";
import { parseXml, xmlSelector } from "../xml.ts";
import { xmlOf } from "./escaping.ts";
import type { Request } from "./send.ts";

const NAMESPACES = {
  "1.1": "http://schemas.xmlsoap.org/soap/envelope/",
  "1.2": "http://www.w3.org/2003/05/soap-envelope",
};
const SCHEMA =
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema"';

interface Operation {
  soap_version: keyof typeof NAMESPACES;
  soap_action: string | undefined;
  request: Template | undefined;
  request_header: Template | undefined;
}

export function soapRequest(
  url: URL,
  { soap_version, soap_action = "", request = [], request_header }: Operation,
): Request {
  const header = request_header ? `<soap:Header>${xmlOf(request_header)}</soap:Header>` : "";
  const body = `<soap:Envelope xmlns:soap="${NAMESPACES[soap_version]}" ${SCHEMA}>${header}<soap:Body>${xmlOf(request)}</soap:Body></soap:Envelope>`;
  const fault = faultOf(() => parseXml(body));
  if (fault) throw new Error(`setting request or request_header is wrong: ${fault}`);
  const headers =
    soap_version === "1.1"
      ? { "content-type": "text/xml; charset=utf-8", soapaction: `"${soap_action}"` }
      : { "content-type": `application/soap+xml; charset=utf-8; action="${soap_action}"` };
  return { url, method: "POST", headers: new Map(Object.entries(headers)), body };
}

export interface SoapReply {
  fault?: { code: string; reason: string };
  select(path: string): string;
}

const childrenOf = (parent: Element | null | undefined): Element[] =>
  [...(parent?.childNodes ?? [])].filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);

const isSoap = (name: string) => (element: Element) =>
  element.localName === name && Object.values(NAMESPACES).includes(element.namespaceURI ?? "");

function bodyOf(text: string): Element | undefined {
  try {
    return childrenOf(parseXml(text).documentElement).find(isSoap("Body"));
  } catch {
    return undefined;
  }
}

export async function soapReply(status: number, text: string): Promise<SoapReply> {
  // A one-way operation is answered with nothing.
  if (status < 300 && text.trim() === "") return { select: () => "" };
  const body = bodyOf(text);
  const fault = childrenOf(body).find(isSoap("Fault"));
  if (!body || (status >= 300 && !fault))
    throw failure("SOAPException", `the service answered with status ${status} and no SOAP result`);
  const selectXml = await xmlSelector();
  const parts = childrenOf(body).map((part) => parseXml(part.toString()));
  const select = (path: string): string => parts.map((part) => selectXml(part, path)).find(Boolean) ?? "";
  if (!fault) return { select };
  const line = (path: string): string => select(`normalize-space(${path})`);
  return {
    select,
    fault: {
      code: line("/Fault/faultcode | /Fault/Code/Value"),
      reason: line("/Fault/faultstring | /Fault/Reason/Text"),
    },
  };
}
