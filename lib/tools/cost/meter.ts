// Counts what calls use of AWS, from the requests that the real handlers make.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { type AttributeValue, DynamoDBClient, paginateScan } from "@aws-sdk/client-dynamodb";
import { clientOptions } from "../../aws/host/settings.ts";
import { memoryGb } from "../stack/definition.ts";
import type { Stack, StackOptions } from "../stack/index.ts";
import { JAVA_MEMORY_MB } from "../template/java.ts";
import { noUsage, type Usage } from "./bill.ts";

const GB = 2 ** 30;
const MONTH_SECONDS = 30 * 86_400;
/** Lambda's own START, END and REPORT lines. */
const INVOCATION_LOG_BYTES = 400;
const ITEM_OVERHEAD_BYTES = 100;
const QUEUE_CHUNK_BYTES = 65_536;

interface SdkRequest {
  hostname: string;
  port: number;
  headers: Record<string, string>;
  body: string | Uint8Array;
}

const sizeOf = (item: Record<string, AttributeValue>): number =>
  Object.entries(item).reduce(
    (sum, [name, { S, N, B }]) => sum + name.length + (B?.length ?? Buffer.byteLength(S ?? N ?? "")),
    0,
  );

/** The embedded table does not count the `due` index. A new entry is one write, and a moved one is two. */
function indexWrites({
  UpdateExpression: change = "",
  ExpressionAttributeValues: values,
}: Record<string, unknown>): number {
  if (!String(change).includes("#dueAt")) return 0;
  return String(change).includes("REMOVE #state") || Object(values)[":new_status"]?.S === "open" ? 1 : 2;
}

/** What calls leave behind: log lines, and items for as long as their TTL keeps them. */
async function leftBehind({ env }: Stack): Promise<Pick<Usage, "logGb" | "storedGbMonths">> {
  const folder = env.OFFHOOK_LOG_DIR ?? "";
  const files = statSync(folder, { throwIfNoEntry: false })
    ? readdirSync(folder, { recursive: true, encoding: "utf8" })
    : [];
  const logs = files.map((file) => statSync(join(folder, file))).filter((stats) => stats.isFile());
  const client = new DynamoDBClient(clientOptions(env, "DYNAMODB"));
  let byteMonths = 0;
  for await (const { Items = [] } of paginateScan({ client }, { TableName: env.OFFHOOK_TABLE })) {
    for (const item of Items.filter(({ expires }) => expires))
      byteMonths +=
        ((sizeOf(item) + ITEM_OVERHEAD_BYTES) * (Number(item.expires?.N) - Date.now() / 1000)) /
        MONTH_SECONDS;
  }
  client.destroy();
  return { logGb: logs.reduce((sum, { size }) => sum + size, 0) / GB, storedGbMonths: byteMonths / GB };
}

export class Meter {
  #usage = noUsage();

  /** For `startStack`. */
  readonly options: Pick<StackOptions, "clients" | "onInvoked" | "onJava"> = {
    clients: { requestHandler: { handle: (request: SdkRequest) => this.#forward(request) } },
    onJava: (ms) => this.#countInvocation(ms, JAVA_MEMORY_MB / 1024),
    onInvoked: (name, ms, result) => {
      const usage = this.#usage;
      this.#countInvocation(ms, memoryGb);
      if (name !== "voice") return;
      usage.httpApiRequests++;
      usage.transferGb += Buffer.byteLength(Object(result).body) / GB;
    },
  };

  #countInvocation(ms: number, gb: number): void {
    this.#usage.lambdaRequests++;
    this.#usage.lambdaGbSeconds += (Math.ceil(ms) / 1000) * gb;
    this.#usage.logGb += INVOCATION_LOG_BYTES / GB;
  }

  async #forward({
    hostname,
    port,
    headers: { "content-length": _, host: __, ...headers },
    body,
  }: SdkRequest) {
    const [service = "", operation] = (headers["x-amz-target"] ?? "").split(".");
    const input = JSON.parse(typeof body === "string" ? body : new TextDecoder().decode(body));
    const isTable = service.startsWith("DynamoDB");
    const sent = JSON.stringify(isTable ? { ...input, ReturnConsumedCapacity: "TOTAL" } : input);
    const reply = await fetch(`http://${hostname}:${port}`, { method: "POST", headers, body: sent });
    const text = await reply.text();
    // A write that its condition refuses is charged too.
    const units = JSON.parse(text).ConsumedCapacity?.CapacityUnits || 1;
    // A message is sent, received and deleted.
    if (!isTable) this.#usage.queueRequests += 2 * Math.ceil(sent.length / QUEUE_CHUNK_BYTES) + 1;
    else if (operation === "GetItem" || operation === "Query") this.#usage.readUnits += units;
    else this.#usage.writeUnits += units + (reply.ok ? indexWrites(input) : 0);
    return {
      response: {
        statusCode: reply.status,
        headers: Object.fromEntries(reply.headers),
        body: Buffer.from(text),
      },
    };
  }

  /** What `work` uses, the worker's share included. */
  async during(stack: Stack, work: () => Promise<void>): Promise<Usage> {
    const before = await leftBehind(stack);
    this.#usage = noUsage();
    await work();
    await stack.settle();
    const after = await leftBehind(stack);
    const { logGb } = this.#usage;
    return {
      ...this.#usage,
      logGb: logGb + after.logGb - before.logGb,
      storedGbMonths: after.storedGbMonths - before.storedGbMonths,
    };
  }
}
