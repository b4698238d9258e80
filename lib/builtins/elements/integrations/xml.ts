// Reading XML replies, and XPath over them.
import { DOMParser, type Document, onErrorStopParsing } from "@xmldom/xmldom";

interface XPathLibrary {
  parse(expression: string): { evaluateString(options: object): string };
}

export type SelectXml = (from: Document, expression: string) => string;

/** No entity is fetched or expanded, beyond XML's own five. */
export function parseXml(text: string): Document {
  try {
    return new DOMParser({ onError: onErrorStopParsing }).parseFromString(text.trim(), "text/xml");
  } catch (error) {
    throw new SyntaxError(`the text is not XML: ${(error as Error).message.split("\n")[0]}`);
  }
}

/** Gives the text of the first match. A name without a prefix matches in any namespace. */
export async function xmlSelector(): Promise<SelectXml> {
  // Hidden from the compiler: the package's own types would make the browser's globals appear everywhere.
  const { default: xpath }: { default: XPathLibrary } = await import("xpath" as string);
  return (node, expression) => {
    const elements = [...node.getElementsByTagName("*")];
    // The library matches a plain name only to an element that is written without a prefix.
    for (const element of elements) Object.assign(element, { prefix: null, nodeName: element.localName });
    const namespaces = (prefix: string) =>
      elements.map((element) => element.lookupNamespaceURI(prefix)).find(Boolean);
    try {
      return xpath.parse(expression).evaluateString({ node, namespaces, allowAnyNamespaceForNoPrefix: true });
    } catch (error) {
      throw new SyntaxError(`the XPath ${expression} failed: ${(error as Error).message}`);
    }
  };
}
