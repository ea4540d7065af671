import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["**/explore/**"], languageOptions: { globals: globals.browser } },
  { files: ["host/library/**"], languageOptions: { sourceType: "commonjs" } },
];
