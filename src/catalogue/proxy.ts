import type * as Undici from "undici";
import { InputError } from "../helpers/errors";
import { loadPackage } from "../system/package";

export interface Connection {
  get(url: string, signal: AbortSignal): Promise<Response>;
  close(): Promise<void>;
  /** The variable that names the proxy, if there is one. Its value may hold a password, so it is never shown. */
  readonly variable?: string;
}

/** Node's own fetch ignores https_proxy, http_proxy, all_proxy and no_proxy. This heeds them, in either case. */
export function connect(baseUrl: string): Connection {
  const schemes = /^https/i.test(baseUrl) ? ["https", "all", "http"] : ["http", "all"];
  const names = schemes.flatMap((scheme) => [`${scheme}_proxy`, `${scheme.toUpperCase()}_PROXY`]);
  const variable = names.find((name) => process.env[name]);
  if (!variable) return { get: (url, signal) => fetch(url, { signal }), close: async () => {} };
  const proxy = process.env[variable]!.trim().replace(/^(?!\w+:\/\/)/, "http://");
  if (!/^https?:/i.test(proxy) || !URL.canParse(proxy)) {
    throw new InputError(`${variable} is no HTTP proxy. Give one such as http://proxy.example:3128, or unset it.`);
  }
  const undici = loadPackage<typeof Undici>("undici");
  // Many proxies allow a tunnel only to https.
  const dispatcher = new undici.EnvHttpProxyAgent({ httpProxy: proxy, httpsProxy: proxy, proxyTunnel: false });
  return {
    get: (url, signal) => undici.fetch(url, { signal, dispatcher }) as unknown as Promise<Response>,
    close: () => dispatcher.destroy(),
    variable,
  };
}
