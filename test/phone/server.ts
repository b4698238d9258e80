import { createServer } from "node:http";
import { parseStep, placeCall } from "../../lib/phone/index.ts";

export const vxml = (body, attributes = "") =>
  `<vxml xmlns="http://www.w3.org/2001/vxml" version="2.1" ${attributes}>${body}</vxml>`;

/** Calls `/app/start` on a loopback server. A page is text or a handler; a lone string is the first page's body. */
export async function dial(pages, steps = [], options = {}) {
  const site = typeof pages === "string" ? { start: vxml(pages) } : pages;
  const seen = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString("latin1");
    seen.push({ url: request.url, method: request.method, cookie: request.headers.cookie, body });
    const page = site[request.url.replace(/^\/app\/|\?.*/g, "")];
    if (typeof page === "function") page(response);
    else response.writeHead(page ? 200 : 404).end(page);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  try {
    const url = `http://127.0.0.1:${server.address().port}/app/start`;
    const result = await placeCall(url, { inputs: steps.map(parseStep), ...options });
    return { ...result, seen, said: result.heard.map(({ text }) => text) };
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
