// Reads the parameters that the browser sent from an event of API Gateway or of a load balancer.
import { isUtf8 } from "node:buffer";
import type { ALBEvent, APIGatewayProxyEventV2 } from "aws-lambda";
import type { Upload } from "../../core/flow/components/component.ts";
import { messageOf } from "../../core/flow/problem.ts";

export type HttpEvent = APIGatewayProxyEventV2 | ALBEvent;
export type Pairs = [name: string, value: string][];

export interface Body {
  fields: Pairs;
  uploads: Record<string, Upload>;
}

/**
 * A top-level field of the event. No HTTP client can set one, so only someone whom IAM lets invoke the function can.
 */
export const FROM_OPERATOR = "offhookOperator";

export const isFromOperator = (event: HttpEvent): boolean => Object(event)[FROM_OPERATOR] === true;

export const MAX_BODY_BYTES = 5_000_000;

/** Gateways send UTF-8 or, when older, Latin-1. */
const textOf = (bytes: Buffer): string => bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");

/** A `%` that begins no escape stands for itself, as some gateways leave it. */
function decode(escaped: string): string {
  return escaped
    .replaceAll("+", " ")
    .replace(/(?:%[\da-f]{2})+/gi, (run) => textOf(Buffer.from(run.replaceAll("%", ""), "hex")));
}

const pairsOf = (form: string): Pairs =>
  form
    .split("&")
    .filter(Boolean)
    .map((pair) => {
      const [name = "", ...value] = pair.split("=");
      return [decode(name), decode(value.join("="))];
    });

export const isFromBalancer = (event: HttpEvent): boolean => "elb" in Object(event?.requestContext);

/** Absent from an event that no front door made. */
export const pathOf = (event: HttpEvent): string | undefined =>
  "rawPath" in event ? event.rawPath : event.path;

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

async function multipart(form: Buffer, contentType: string): Promise<Body> {
  const { partsOf } = await import("./multipart.ts");
  const body: Body = { fields: [], uploads: Object.create(null) };
  for (const { name, type, bytes, isFile } of await partsOf(form, contentType)) {
    if (isFile) body.uploads[name] = { type, bytes: new Uint8Array(bytes) };
    else body.fields.push([name, textOf(bytes)]);
  }
  return body;
}

async function formOf(bytes: Buffer, type: string): Promise<Body> {
  if (bytes.length > 0 && /^multipart\/form-data/i.test(type)) return multipart(bytes, type);
  if (bytes.length > 0 && !/^(?:application\/x-www-form-urlencoded|$)/i.test(type))
    throw new Error(`its type is ${type}, not a form`);
  const form = textOf(bytes).trim();
  if (form !== "" && !form.includes("=")) throw new Error("it holds no name=value pair");
  return { fields: pairsOf(form), uploads: {} };
}

/** Returns the reason as a string if the body is not a form. The reason never quotes the body, which may hold a PIN. */
export async function bodyOf(event: HttpEvent): Promise<Body | string> {
  const bytes = Buffer.from(event.body ?? "", event.isBase64Encoded ? "base64" : "utf8");
  if (bytes.length > MAX_BODY_BYTES)
    return `the request body is too large: the limit is ${MAX_BODY_BYTES} bytes`;
  return formOf(bytes, headerOf(event, "content-type")).catch(
    (error) => `the request body is malformed: ${messageOf(error)}`,
  );
}
