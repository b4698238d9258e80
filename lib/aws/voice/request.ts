// A Lambda event from either front door, as the parameters that the browser sent.
import type { ALBEvent, APIGatewayProxyEventV2 } from "aws-lambda";
import type { Upload } from "../../core/flow/components/component.ts";

export type HttpEvent = APIGatewayProxyEventV2 | ALBEvent;
export type Pairs = [name: string, value: string][];

export interface Body {
  fields: Pairs;
  uploads: Record<string, Upload>;
}

const MAX_BODY_BYTES = 5_000_000;

/** Gateways escape UTF-8 or, when older, Latin-1. */
function decode(escaped: string): string {
  const spaced = escaped.replaceAll("+", " ");
  try {
    return decodeURIComponent(spaced);
  } catch {
    return spaced.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
  }
}

const pairsOf = (form: string): Pairs =>
  form
    .split("&")
    .filter(Boolean)
    .map((pair) => {
      const [name = "", ...value] = pair.split("=");
      return [decode(name), decode(value.join("="))];
    });

/** A load balancer splits the query but, unlike API Gateway, leaves it escaped. */
export function queryOf(event: HttpEvent): Pairs {
  if ("rawQueryString" in event) return pairsOf(event.rawQueryString);
  const given = event.multiValueQueryStringParameters ?? event.queryStringParameters ?? {};
  return Object.entries(given).flatMap(([name, values]) =>
    [values ?? ""].flat().map((value): Pairs[number] => [decode(name), decode(value)]),
  );
}

/** Repeated headers are joined with commas. */
export function headerOf(event: HttpEvent, wanted: string): string {
  const headers = ("multiValueHeaders" in event && event.multiValueHeaders) || event.headers || {};
  return String(Object.entries(headers).find(([name]) => name.toLowerCase() === wanted)?.[1] ?? "");
}

/** IOS gateways send `$Version=0; NAME=value; $Path=/`. */
export function cookieOf(event: HttpEvent, name: string): string | undefined {
  const all = [...(("cookies" in event && event.cookies) || []), headerOf(event, "cookie")].join(";");
  return new RegExp(`(?:^|[;,])\\s*${name}="?([\\w-]+)`).exec(all)?.[1];
}

async function multipart(bytes: Buffer, type: string): Promise<Body> {
  const body: Body = { fields: [], uploads: Object.create(null) };
  for (const [name, part] of await new Response(bytes, { headers: { "content-type": type } }).formData()) {
    if (typeof part === "string") body.fields.push([name, part]);
    else body.uploads[name] = { type: part.type, bytes: new Uint8Array(await part.arrayBuffer()) };
  }
  return body;
}

/** Throws, saying why, if the body is not a form. The message never quotes it, as it may hold a PIN. */
export async function bodyOf(event: HttpEvent): Promise<Body> {
  const bytes = Buffer.from(event.body ?? "", event.isBase64Encoded ? "base64" : "utf8");
  if (bytes.length > MAX_BODY_BYTES)
    throw new Error(`it has ${bytes.length} bytes, and the limit is ${MAX_BODY_BYTES}`);
  const type = headerOf(event, "content-type");
  if (bytes.length > 0 && /^multipart\/form-data/i.test(type)) return multipart(bytes, type);
  if (bytes.length > 0 && !/^(?:application\/x-www-form-urlencoded|$)/i.test(type))
    throw new Error(`its type is ${type}, not a form`);
  const form = bytes.toString().trim();
  if (/%(?![\da-f]{2})/i.test(form)) throw new Error("it has a broken percent escape");
  if (form !== "" && !form.includes("=")) throw new Error("it holds no name=value pair");
  return { fields: pairsOf(form), uploads: {} };
}
