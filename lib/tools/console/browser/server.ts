// Asking the console's server.

type Query = Record<string, string | number | undefined>;

/** A body makes it a POST. Rejects with the server's own words. */
export async function ask<Reply>(path: string, query: Query = {}, body?: object): Promise<Reply> {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  const isFile = body instanceof Blob;
  const response = await fetch(
    `/api/${path}?${new URLSearchParams(pairs)}`,
    body && {
      method: "POST",
      headers: { "content-type": isFile ? "application/octet-stream" : "application/json" },
      body: isFile ? body : JSON.stringify(body),
      // So that a hang-up still leaves a page that is closing.
      keepalive: !isFile,
    },
  ).catch(() => {
    throw new Error("the console's server does not answer");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Gives a function that runs requests, of which only the newest ever answers. */
export function newestOnly(): <Reply>(request: Promise<Reply>) => Promise<Reply> {
  let newest: unknown;
  return (request) => {
    newest = request;
    return new Promise((resolve, reject) =>
      request.then(
        (reply) => newest === request && resolve(reply),
        (error) => newest === request && reject(error),
      ),
    );
  };
}
