// What a WSDL 1.1 document says of one SOAP operation.
import type { Tag } from "../xml/xml.ts";

export interface Operation {
  url: string;
  action: string | undefined;
  version: "1.1" | "1.2";
  /** Set for the rpc style, where the parts stand inside a tag named after the operation. */
  wrapperNamespace: string | undefined;
}

const unprefixed = (name = ""): string => name.slice(name.indexOf(":") + 1);

const inside = (parent: Tag | undefined, kind: string, name?: string): Tag | undefined =>
  parent?.tags.find(
    (tag) => unprefixed(tag.name) === kind && (name === undefined || tag.attribute("name") === name),
  );

export function operationIn(
  wsdl: Tag,
  names: Record<"service" | "port" | "operation", string | undefined>,
): Operation | undefined {
  const port = inside(inside(wsdl, "service", names.service), "port", names.port);
  const address = inside(port, "address");
  const binding = inside(wsdl, "binding", unprefixed(port?.attribute("binding")));
  const operation = inside(binding, "operation", names.operation ?? "");
  const url = address?.attribute("location");
  if (!address || !operation || url === undefined) return undefined;
  const soap = inside(operation, "operation");
  const style = soap?.attribute("style") ?? inside(binding, "binding")?.attribute("style");
  const declaration = address.name.includes(":") ? `xmlns:${address.name.split(":")[0]}` : "xmlns";
  const namespace = address.attribute(declaration) ?? wsdl.attribute(declaration);
  const body = inside(inside(operation, "input"), "body");
  return {
    url,
    action: soap?.attribute("soapAction"),
    version: namespace?.includes("/soap12") ? "1.2" : "1.1",
    wrapperNamespace:
      style === "rpc" ? (body?.attribute("namespace") ?? wsdl.attribute("targetNamespace") ?? "") : undefined,
  };
}
