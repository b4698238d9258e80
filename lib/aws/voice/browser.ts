// Works out the browser's adapter from the request alone, for when the store cannot be reached.
import { type Browser, HINTS } from "../../core/engine/pages/browser.ts";
import { type GatewayAdapter, standardAdapter } from "../../core/vxml/adapter.ts";
import { builtInAdapters, oldestAdapter } from "../../core/vxml/adapters/index.ts";
import type { Host } from "../host/host.ts";

export const UNKNOWN_BROWSER: Browser = { adapter: oldestAdapter, isSubdialog: false };

/** The application's adapter named `gateway`, or else the adapter in its settings. */
export async function deployedAdapter(host: Host, name: string, gateway?: string): Promise<GatewayAdapter> {
  try {
    const application = await host.applications.current(name);
    return application?.registry.adapter(gateway ?? application.flow.settings.gateway) ?? oldestAdapter;
  } catch {
    // The same error recurs when the request opens the application, and is reported then.
    return oldestAdapter;
  }
}

export async function hintedBrowser(host: Host, address: ReadonlyMap<string, string>): Promise<Browser> {
  const [application, gateway] = [address.get(HINTS.application), address.get(HINTS.gateway)];
  const adapter = application
    ? await deployedAdapter(host, application, gateway)
    : builtInAdapters.find(({ name }) => name === gateway);
  return { adapter: adapter ?? standardAdapter, isSubdialog: address.has(HINTS.subdialog) };
}
