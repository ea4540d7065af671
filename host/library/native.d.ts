// What `host/src/native` gives the library.

export const platform: string;
/** The names of all node's own modules. */
export const builtinModules: string[];
export function createRequire(path: string): Function;
/** The source of the program's innermost call. */
export function callText(): string | undefined;
/** The class of an object's internal slots, such as `Map`; for a function, its kind. */
export function classOf(value: unknown): string | undefined;
export function fact(name: "homedir" | "hostname" | "machine" | "release" | "tmpdir" | "type"): string;
export function fact(name: "freemem" | "totalmem" | "uptime"): number;
export function processorCount(): number;

export const console: Console;
export const process: NodeJS.Process;
export const performance: { now(): number; timeOrigin: number };
export const timers: Pick<
  typeof globalThis,
  "setTimeout" | "clearTimeout" | "setInterval" | "clearInterval" | "setImmediate" | "clearImmediate"
>;
export const inspect: ((value: unknown, options?: object) => string) & { custom: symbol };
export function setInspectDefaults(options: object): void;
export function formatWithOptions(options: object | undefined, ...values: unknown[]): string;
/** Calls it in a later iteration of the event loop, as if a file operation had ended. */
export function completeLater(callback: () => void): void;

export function isTerminal(descriptor: number): boolean;
/** The callback gets the next chunk of standard input, or null at its end. With no callback, nothing is wanted. */
export function requestInput(callback?: (chunk: Uint8Array | null) => void): void;
/** Whether the program waits for that chunk. */
export function waitForInput(waits: boolean): void;

/** The encoding's usual name, if it is one of Buffer's. */
export function encodingNamed(name: string): string | undefined;
export function encode(text: string, encoding: string): Uint8Array;
export function decode(bytes: Uint8Array, encoding: string): string;
/** Null if the label is none of the Encoding Standard's. */
export function newDecoder(label: string, keepsMark: boolean): [decoder: object, name: string] | null;
/** Null if `isFatal` and the bytes are malformed. */
export function runDecoder(decoder: object, bytes: Uint8Array, isFatal: boolean, isLast: boolean): string | null;

export type UrlParts = Record<
  | "href"
  | "origin"
  | "protocol"
  | "username"
  | "password"
  | "host"
  | "hostname"
  | "port"
  | "pathname"
  | "search"
  | "hash",
  string
>;
export function parseUrl(text: string, base?: string): UrlParts | null;
export function changeUrl(href: string, part: string, value: string): UrlParts;
export function pathToUrl(path: string): string;
export function urlToPath(href: string): string;

export type Details = Record<
  | "dev"
  | "mode"
  | "nlink"
  | "uid"
  | "gid"
  | "rdev"
  | "blksize"
  | "ino"
  | "size"
  | "blocks"
  | "atimeMs"
  | "mtimeMs"
  | "ctimeMs"
  | "birthtimeMs",
  number
>;
/** Each throws as node does. A position of -1 is the file's own. */
export const files: {
  open(path: string, flags: string, mode: number): number;
  close(descriptor: number): void;
  read(descriptor: number, into: Uint8Array, position: number): number;
  readAll(descriptor: number): Uint8Array;
  write(descriptor: number, bytes: Uint8Array, position: number): number;
  stat(path: string): Details;
  lstat(path: string): Details;
  fstat(descriptor: number): Details;
  access(path: string, mode: number): void;
  /** Each entry's name, and the bits of a mode that give its type. */
  scandir(path: string): [string, number][];
  mkdir(path: string, mode: number): void;
  rmdir(path: string): void;
  unlink(path: string): void;
  rename(from: string, to: string): void;
  copyfile(from: string, to: string, isExclusive: boolean): void;
  realpath(path: string): string;
};
