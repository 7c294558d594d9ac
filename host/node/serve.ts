// Serves the built page, and nothing else, to this computer alone.
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { InputError } from "../../lib/input-error.js";
import { packageFile } from "../../lib/node/package-file.js";
import { LOOPBACK, listenOnLoopback } from "./loopback.js";

export const PAGE_FILE: string = packageFile("dist/page/index.html");

export interface ServedPage {
  readonly address: string;
  close(): void;
}

/** Any other name is a web site that has pointed its own at this computer. The port differs through a tunnel. */
const OWN_HOST: RegExp = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;
const PAGE_PATH: RegExp = /^\/(?:index\.html)?(?:\?.*)?$/;
/** The rest of the policy is in the page. A page cannot itself forbid being framed. */
const HEADERS: Readonly<Record<string, string>> = {
  "Content-Security-Policy": "frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

function readPage(): Buffer {
  try {
    return readFileSync(PAGE_FILE);
  } catch {
    throw new InputError(`${PAGE_FILE} cannot be read: build it with "npm run build"`);
  }
}

function answer({ headers, method, url }: IncomingMessage, response: ServerResponse, page: Buffer): void {
  const send = (status: number, type: string, body: Buffer | string): void => {
    const content = { "Content-Type": `${type}; charset=utf-8`, "Content-Length": Buffer.byteLength(body) };
    response.writeHead(status, { ...HEADERS, ...content, Allow: "GET, HEAD" }).end(body);
  };
  if (!OWN_HOST.test(headers.host ?? "")) send(403, "text/plain", `Open the page at ${LOOPBACK} or localhost.\n`);
  else if (!PAGE_PATH.test(url ?? "")) send(404, "text/plain", "There is only the page, at /.\n");
  else if (method !== "GET" && method !== "HEAD") send(405, "text/plain", "The page can only be read.\n");
  else send(200, "text/html", page);
}

/** Port 0 takes any that is free. */
export async function servePage(port: number): Promise<ServedPage> {
  const page = readPage();
  const server: Server = createServer((request, response): void => answer(request, response, page));
  const address = await listenOnLoopback(server, port);
  return {
    address: `http://${address}/`,
    close(): void {
      server.close();
      server.closeAllConnections();
    },
  };
}
