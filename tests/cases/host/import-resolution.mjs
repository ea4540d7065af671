// Packages, conditions, CommonJS's named exports, queries, `import.meta`, and each failure's code.
import "./support/project/main.mjs";
