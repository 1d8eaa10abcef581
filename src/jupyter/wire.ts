// Jupyter's wire protocol: https://jupyter-client.readthedocs.io/en/latest/messaging.html#the-wire-protocol
import { createHmac, randomUUID } from "node:crypto";
import { fromTslab } from "./tslab";

export const PROTOCOL_VERSION = "5.3";
const DELIMITER = "<IDS|MSG>";

type Channel = "shell" | "iopub" | "stdin" | "control" | "hb";
/** The connection file that Jupyter hands to a kernel. */
export type Connection = { key: string; transport: string; ip: string } & Record<`${Channel}_port`, number>;
export type Frames = (Uint8Array | string)[];

export interface Message {
  /** ZeroMQ's routing prefix. */
  readonly identities: Uint8Array[];
  readonly header: { msg_type: string; session: string; username: string };
  readonly metadata: { cellId?: string };
  readonly content: unknown;
}

export interface Socket extends AsyncIterable<Buffer[]> {
  bind(address: string): Promise<void>;
  send(frames: Frames): Promise<void>;
  close(): void;
}

export async function bind(connection: Connection, channel: Channel): Promise<Socket> {
  const { Publisher, Router } = fromTslab<Record<string, new (options: object) => Socket>>("zeromq");
  // No send is waited for, so a burst of output would be lost if sends could block or had a limit.
  const socket = new (channel === "iopub" ? Publisher : Router)({ sendTimeout: 0, sendHighWaterMark: 0, linger: 500 });
  const { transport, ip } = connection;
  await socket.bind(`${transport}://${ip}${transport === "ipc" ? "-" : ":"}${connection[`${channel}_port`]}`);
  return socket;
}

function signature(parts: Frames, key: string): string {
  return key && parts.reduce((hmac, part) => hmac.update(part), createHmac("sha256", key)).digest("hex");
}

/** Undefined unless the frames are a message that was signed with the key. */
export function decode(frames: Buffer[], key: string): Message | undefined {
  const at = frames.findIndex((frame) => String(frame) === DELIMITER);
  const [signed, ...parts] = frames.slice(at + 1, at + 6);
  if (at < 0 || parts.length < 4 || String(signed) !== signature(parts, key)) return undefined;
  const [header, , metadata, content] = parts.map((part) => JSON.parse(String(part)));
  return { identities: frames.slice(0, at).map((frame) => Uint8Array.from(frame)), header, metadata, content };
}

/** The frames of a message that answers, or is caused by, the parent. */
export function encode(parent: Message, type: string, content: unknown, key: string): Frames {
  const { session, username } = parent.header;
  const header = { msg_id: randomUUID(), msg_type: type, session, username, date: new Date() };
  const parts = [{ ...header, version: PROTOCOL_VERSION }, parent.header, {}, content].map((part) =>
    JSON.stringify(part),
  );
  return [...parent.identities, DELIMITER, signature(parts, key), ...parts];
}
