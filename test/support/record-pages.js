// Preloaded into every process of a CI run: keeps each page that Offhook serves, for test/conformance/schema.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

const plainFetch = globalThis.fetch;

globalThis.fetch = async (...request) => {
  const response = await plainFetch(...request);
  const { headers } = response;
  if (headers.get("cache-control") === "no-store" && headers.get("content-type")?.startsWith("text/xml")) {
    const page = await response.clone().text();
    // The twilio function answers in TwiML, which the simulated Twilio judges.
    if (/^(?:<\?xml[^>]*>)?\s*<Response\b/.test(page)) return response;
    writeFileSync(
      join(process.env.OFFHOOK_TEST_PAGES, `${createHash("sha1").update(page).digest("hex")}.vxml`),
      page,
    );
  }
  return response;
};
