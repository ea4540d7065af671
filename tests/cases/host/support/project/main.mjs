import { createRequire } from "node:module";
import { kind } from "dual";
import * as old from "@scope/old";
import typed from "typed";
import self from "project/self";
import own from "#own/self";
import { kind as mapped } from "#dual";
import { posix } from "#path";
import { written } from "./untyped-module.js";
import script from "./untyped-script.js";
import "./typed/effect.js";
import settings from "../settings.json" with { type: "json" };

const require = createRequire(import.meta.url);
console.log(kind, require("dual").kind, mapped, typed, self, own, written, script, posix.sep);
console.log(Object.keys(old), old.last, old.never, old.default === require("@scope/old"), settings === require("../settings.json"));
console.log((await import("dual/parts/index")).kind, (await import("dual/fallback")).kind);

const [plain, again, query, fragment] = await Promise.all(["", "", "?a=1", "#b"].map(suffix => import(`./counted.mjs${suffix}`)));
console.log(plain === again, plain.own === query.own, query.url, fragment.url);
const { dirname, filename, resolve, url } = import.meta;
console.log(Object.keys(import.meta), filename === require.resolve("./main.mjs"), filename.startsWith(dirname), resolve("./main.mjs") === url);
console.log(["dual", "./absent.js", "fs"].map(specifier => resolve(specifier).split("/").slice(-2).join("/")));

const json = { with: { type: "json" } };
const failures = [["absent"], ["./absent.js"], ["./self"], ["./typed"], ["dual/lib/index.js"], ["dual/parts/hidden"], ["dual/escape"], ["@scope/old/lib/main"], ["#absent"], ["node:absent"], ["https://example.com/a.js"], ["./notes.txt"], ["../settings.json"], ["./self.mjs", json], ["./self.mjs", { with: { type: "css" } }]];
for (const [specifier, options] of failures) await import(specifier, options).catch(error => console.log(specifier, error.name, error.code));
