// The XML API: components behind a URL. The protocol is loaded when a call first needs it.
import type { Component } from "../../core/flow/components/component.ts";
import type { RemoteProtocol } from "../../core/flow/declare/remote.ts";

const protocol = () => import("./components.ts");

export const xmlApi: RemoteProtocol = {
  role: "remote",
  name: "XML API",
  componentAt(role, uri): Component | undefined {
    switch (role) {
      case "action":
        return { role, exits: ["done"], run: async (context) => (await protocol()).runAction(uri, context) };
      case "decision":
        return { role, exits: [], decide: async (context) => (await protocol()).decide(uri, context) };
      case "config":
        return { role, configure: async (context) => (await protocol()).configure(uri, context) };
      case "callStart":
        return { role, run: async (context) => (await protocol()).startCall(uri, context) };
      case "callEnd":
        return { role, finalPage: true, run: async (context) => (await protocol()).endCall(uri, context) };
      default:
        return undefined;
    }
  },
};
