// The stack's params. docs/operations/operations.md explains each.

import { isIP } from "node:net";
import { MEDIA_SERVER } from "../../aws/host/settings.ts";
import { didYouMean } from "../suggest.ts";
import type { Value } from "./cloudformation.ts";
import { flag, listOf, matching, orIntrinsic, type ParamType, text, wholeNumber } from "./param-types.ts";
import { defines, isSelfContained, type Service } from "./service.ts";

interface Param<Type> {
  type: ParamType<Type>;
  fallback: Type;
  /** The resource that the param shapes, if a project's file may define that itself. */
  shapes?: string;
}

const param = <Type>(type: ParamType<Type>, fallback: NoInfer<Type>, shapes?: string): Param<Type> => ({
  type,
  fallback,
  shapes,
});

function isRange(written: string): boolean {
  const [, address = "", bits = "0"] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(written) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 6 ? 128 : 32);
}

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const ranges = listOf(
  text(
    "addresses or ranges such as 192.0.2.0/24, or the name of a secret that holds them",
    (written) => isRange(written) || /^(?:ssm|secretsmanager):./.test(written),
  ),
  1,
  200,
);
const blocks = text(
  "IPv4 ranges such as 10.0.0.0/8",
  (written) => /^[\d.]+\/\d+$/.test(written) && isRange(written),
);
const days = matching("a number of days", /^\d+(?:\.\d+)?$/);
const idsOf = (prefix: string, what: string): ParamType<Value> =>
  orIntrinsic(matching(`${what} such as ${prefix}-0a1b2c3d`, new RegExp(`^${prefix}-[\\da-f]+$`)));
const certificate = orIntrinsic(
  matching("the ARN of a certificate in ACM", /^arn:[\w-]+:acm:[\w-]+:\d{12}:certificate\/[\w-]+$/),
);

const PARAMS = {
  // `accessFault` refuses to deploy one that holds the key itself.
  key: param(text("the name of a secret", Boolean), ""),
  allow: param(ranges, []),
  access: param(matching("guarded or open", /^(?:guarded|open)$/), "guarded"),
  deepProbe: param(flag, true),
  timeZone: param(text("a time zone such as America/Chicago", isTimeZone), ""),
  mediaServer: param(matching("an address such as http://media.example.com", MEDIA_SERVER), ""),
  // Unset, a deployment that would remove the java function is refused.
  keepJava: param<boolean | undefined>(flag, undefined),

  traceDays: param(days, "14"),
  tracePages: param(flag, false),
  historyDays: param(days, "400"),
  recordingDays: param(wholeNumber(0, 36_500), 0, "Recordings"),
  backupDays: param(wholeNumber(0, 35), 7, "Table"),
  deletionProtection: param(flag, true, "Table"),
  shards: param(wholeNumber(8, 256), 8),
  provisionedConcurrency: param(wholeNumber(0, 10_000), 0),

  // Lambda takes 16 subnets and 5 security groups.
  subnets: param(listOf(idsOf("subnet", "subnet ids"), 1, 16), []),
  securityGroups: param(listOf(idsOf("sg", "security group ids"), 1, 5), []),

  publicApi: param(flag, true),
  apiRate: param(wholeNumber(0, 1_000_000), 1000),
  accessLog: param(flag, true),
  apiDomain: param(matching("a host name in lower case", /^(?:[a-z\d-]+\.)+[a-z][a-z\d-]+$/), ""),
  apiCertificate: param(certificate, ""),

  balancerVpc: param(idsOf("vpc", "a VPC id"), ""),
  balancerSubnets: param(listOf(idsOf("subnet", "subnet ids"), 2, 16), []),
  // A security group takes 60 rules, and each range needs one for each of two ports.
  balancerClients: param(listOf(blocks, 1, 30), ["10.0.0.0/8"]),
  balancerCertificate: param(certificate, "", "BalancerGroup"),

  twilioToken: param(
    matching("the name of a secret, as in ssm:/offhook/prod/twilio", /^(?:ssm|secretsmanager):./),
    "",
  ),
  twilioUrl: param(matching("an address such as https://example.com/ivr", /^https:\/\/[^\s?#]+$/), ""),

  alarmEmail: param(matching("an email address", /^[^\s@]+@[^\s@]+\.[^\s@]+$/), ""),
  dashboard: param(flag, false),
};

type Name = keyof typeof PARAMS;
export type Params = { [Key in Name]: (typeof PARAMS)[Key]["fallback"] };

export const PARAM_NAMES = Object.keys(PARAMS) as Name[];
const DEFAULT_PARAMS = Object.fromEntries(PARAM_NAMES.map((name) => [name, PARAMS[name].fallback])) as Params;

/** An upgrade must neither throttle a self-contained stack nor add to its bill unasked. */
const SELF_CONTAINED_DEFAULTS: Partial<Params> = { apiRate: 0, accessLog: false };

/** The first of each pair is of no use without the second. */
const NEEDS: [Name, Name][] = [
  ["subnets", "securityGroups"],
  ["securityGroups", "subnets"],
  ["apiDomain", "apiCertificate"],
  ["apiCertificate", "apiDomain"],
  ["balancerVpc", "balancerSubnets"],
  ["balancerSubnets", "balancerVpc"],
  ["balancerCertificate", "balancerVpc"],
  ["twilioUrl", "twilioToken"],
];

/** A stage's params, as Serverless ranks them: the command line's, then the stage's, then `default`. */
export function givenParams(
  sections: Record<string, Record<string, unknown> | null> | undefined,
  stage: string,
  flags: readonly string[] = [],
): Record<string, unknown> {
  const fromFlags = flags.map((written) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(written) ?? [];
    if (name === undefined) throw new Error('a --param is written as --param="name=value"');
    return [name, value];
  });
  const fromFile = [sections?.default, sections?.[stage]].flatMap((section) => Object.entries(section ?? {}));
  return Object.fromEntries([...fromFile, ...fromFlags].filter(([, value]) => value != null));
}

export interface ReadParams {
  /** With its default in place of each faulty one. */
  params: Params;
  faults: string[];
  warnings: string[];
}

export function readParams(given: Record<string, unknown>, own: Service): ReadParams {
  const faults: string[] = [];
  const warnings: string[] = [];
  const set = new Map<Name, unknown>();
  const isGiven = (name: Name): boolean => String(given[name] ?? "").trim() !== "";
  for (const name of PARAM_NAMES.filter(isGiven)) {
    const { type, shapes } = PARAMS[name];
    const value = type.read(given[name]);
    // A key or a token may have been written out by mistake, so it is never quoted.
    const secret = name === "key" ? "not text" : name === "twilioToken" && "something else";
    const quoted = secret || JSON.stringify(given[name]);
    if (value === undefined) faults.push(`the param "${name}" is ${quoted}, but must be ${type.expected}`);
    else if (shapes && defines(own, shapes))
      faults.push(`the param "${name}" cannot take effect while the file defines the resource ${shapes}`);
    else set.set(name, value);
  }
  for (const [name, needed] of NEEDS)
    if (!set.has(needed) && set.delete(name) && !isGiven(needed))
      faults.push(`the param "${name}" needs the param "${needed}" too`);
  if (set.get("publicApi") === false) {
    if (!isGiven("balancerVpc") && !isGiven("twilioToken"))
      warnings.push('with "publicApi" false and no balancer, no gateway can call');
    if (set.delete("apiDomain"))
      faults.push('the param "apiDomain" needs the API that "publicApi" turns off');
  }
  // A project may have params of its own, so only a near miss is remarked on.
  for (const name of Object.keys(given).filter((one) => !Object.hasOwn(PARAMS, one))) {
    const hint = didYouMean(name, PARAM_NAMES);
    if (hint) warnings.push(`Offhook has no param "${name}"${hint}`);
  }
  const defaults = { ...DEFAULT_PARAMS, ...(isSelfContained(own) && SELF_CONTAINED_DEFAULTS) };
  return { params: { ...defaults, ...Object.fromEntries(set) }, faults, warnings };
}
