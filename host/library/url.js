// `url`: the web's `URL`, and its conversions to and from paths.
const native = require("./native");
const { coded, invalidType, refuseRest, requireType } = require("./internal/errors");
const { URLSearchParams, attach } = require("./internal/search-params");

/** In the order in which they are shown. */
const PARTS = /** @type {const} */ ([
  "href",
  "origin",
  "protocol",
  "username",
  "password",
  "host",
  "hostname",
  "port",
  "pathname",
  "search",
  "searchParams",
  "hash",
]);

/** @type {(input: unknown, base?: unknown) => import("./native").UrlParts | null} */
const attempt = (input, base) => native.parseUrl(`${input}`, base === undefined ? base : `${base}`);

/** @type {(input: unknown, base?: unknown) => import("./native").UrlParts} */
function parse(input, base) {
  const parts = attempt(input, base);
  if (parts) return parts;
  throw Object.assign(
    coded(TypeError, "ERR_INVALID_URL", "Invalid URL"),
    { input: `${input}` },
    base === undefined ? {} : { base: `${base}` },
  );
}

class URL {
  #parts;
  /** @type {InstanceType<typeof URLSearchParams> | undefined} */
  #parameters;

  /** @param {unknown} input @param {unknown} [base] */
  constructor(input, base) {
    this.#parts = parse(input, base);
  }

  /** @type {(input: unknown, base?: unknown) => boolean} */
  static canParse(input, base) {
    return attempt(input, base) !== null;
  }
  /** @type {(input: unknown, base?: unknown) => URL | null} */
  static parse(input, base) {
    return URL.canParse(input, base) ? new URL(input, base) : null;
  }

  static {
    for (const part of PARTS) {
      /** @type {ThisType<URL> & PropertyDescriptor} */
      const accessor = {
        get() {
          return part === "searchParams"
            ? (this.#parameters ?? this.#attach(new URLSearchParams()))
            : this.#parts[part];
        },
        set(value) {
          this.#parts = part === "href" ? parse(value) : native.changeUrl(this.#parts.href, part, `${value}`);
          if (this.#parameters) this.#attach(this.#parameters);
        },
      };
      if (part === "origin" || part === "searchParams") delete accessor.set;
      Object.defineProperty(this.prototype, part, { ...accessor, enumerable: true, configurable: true });
    }
    Object.defineProperty(this.prototype, Symbol.toStringTag, { value: "URL", configurable: true });
  }

  toString() {
    return this.#parts.href;
  }
  toJSON() {
    return this.#parts.href;
  }

  /** @type {(depth: number, options: object) => unknown} */
  [native.inspect.custom](depth, options) {
    if (depth < 0) return this;
    return `${this.constructor.name} ${native.inspect(Object.fromEntries(PARTS.map(part => [part, Reflect.get(this, part)])), options)}`;
  }

  /** @param {InstanceType<typeof URLSearchParams>} parameters */
  #attach(parameters) {
    attach(
      parameters,
      this.#parts.search,
      query => (this.#parts = native.changeUrl(this.#parts.href, "search", query)),
    );
    return (this.#parameters = parameters);
  }
}

/** @param {string | URL} url */
function fileURLToPath(url) {
  if (typeof url !== "string" && !(url instanceof URL))
    throw invalidType("path", "of type string or an instance of URL", url);
  const { protocol, hostname, pathname } = parse(url);
  if (protocol !== "file:") throw coded(TypeError, "ERR_INVALID_URL_SCHEME", "The URL must be of scheme file");
  if (hostname && native.platform !== "win32")
    throw coded(
      TypeError,
      "ERR_INVALID_FILE_URL_HOST",
      `File URL host must be "localhost" or empty on ${native.platform}`,
    );
  if (/%2f/i.test(pathname))
    throw coded(TypeError, "ERR_INVALID_FILE_URL_PATH", "File URL path must not include encoded / characters");
  return native.urlToPath(`file://${hostname}${pathname}`);
}

/** @param {string} path */
function pathToFileURL(path) {
  requireType("path", path, "string");
  const { resolve, sep } = require("./path");
  const [whole, isFolder] = [resolve(path), path.endsWith("/") || path.endsWith(sep)];
  return new URL(native.pathToUrl(isFolder && !whole.endsWith(sep) ? whole + sep : whole));
}

module.exports = refuseRest(
  { URL, URLSearchParams, fileURLToPath, pathToFileURL },
  "url",
  "Url domainToASCII domainToUnicode format parse resolve resolveObject urlToHttpOptions",
);
