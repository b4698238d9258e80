// Stands in for the runtime client's native addon, which only posts replies to the Runtime API.
const Module = require("node:module");
const { request } = require("node:http");

const post = (outcome) => (id, body) =>
  request(
    `http://${process.env.AWS_LAMBDA_RUNTIME_API}/2018-06-01/runtime/invocation/${id}/${outcome}`,
    { method: "POST" },
    (response) => response.resume(),
  ).end(body);

const load = Module._load;
Module._load = (name, ...rest) =>
  name === "./rapid-client.node" ? { done: post("response"), error: post("error") } : load(name, ...rest);
