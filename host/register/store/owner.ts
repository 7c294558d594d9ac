// A work folder's name says whose it is, so a lock is never half written:
// computer-boot-pids-register-pid-start-random, where the first four are short hashes.
import { randomBytes } from "node:crypto";
import { readFileSync, readlinkSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { systemErrorCode } from "../../../lib/node/system-error.js";
import { sha256 } from "./hash.js";

export interface Owner {
  computer: string;
  boot: string;
  /** Which set of process numbers it sees. A container has its own. */
  pids: string;
  /** The folder itself, not its name or a copy. */
  register: string;
  pid: number;
  /** Tells a process from a later one with the same number. "0" where the system does not say. */
  start: string;
}

/** Most of this is only on Linux. */
function orBlank(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

const textOf = (path: string): string => orBlank((): string => readFileSync(path, "utf8"));

function statusOf(pid: number): { isZombie: boolean; start: string } | undefined {
  const text = textOf(`/proc/${pid}/stat`);
  // Fields 3 and 22 of proc(5). Field 2, the program's name in brackets, may hold anything.
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
  return fields[19] === undefined ? undefined : { isZombie: /^[ZX]$/.test(fields[0] ?? ""), start: fields[19] };
}

export async function ownIdentity(dir: string): Promise<Owner> {
  const short = async (text: string): Promise<string> => (await sha256(Buffer.from(text))).slice(0, 8);
  const { dev, ino } = statSync(dir, { bigint: true });
  return {
    computer: await short(hostname() + textOf("/etc/machine-id")),
    boot: await short(textOf("/proc/sys/kernel/random/boot_id")),
    pids: await short(orBlank((): string => readlinkSync("/proc/self/ns/pid"))),
    register: await short(`${dev} ${ino}`),
    pid: process.pid,
    start: statusOf(process.pid)?.start ?? "0",
  };
}

export function newName({ computer, boot, pids, register, pid, start }: Owner): string {
  return [computer, boot, pids, register, pid, start, randomBytes(6).toString("hex")].join("-");
}

export function ownerNamed(name: string): Owner {
  const [computer = "", boot = "", pids = "", register = "", pid, start = ""] = name.split("-");
  return { computer, boot, pids, register, pid: Number(pid), start };
}

/** Whether it is still at work in this register. Undefined if that cannot be seen from here. */
export function isAtWork(other: Owner, self: Owner): boolean | undefined {
  if (other.computer !== self.computer) return undefined;
  if (other.boot !== self.boot) return false;
  if (other.pids !== self.pids) return undefined;
  if (other.register !== self.register) return false;
  const status = statusOf(other.pid);
  if (status) return !status.isZombie && status.start === other.start;
  try {
    process.kill(other.pid, 0);
  } catch (error: unknown) {
    if (systemErrorCode(error) === "ESRCH") return false;
  }
  return undefined;
}
