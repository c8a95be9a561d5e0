import extensionRules from "../../editors/vscode/eslint.config.mjs";

const allowForKnownSafeCalls = [{ from: "package", package: "node:test", name: ["describe", "it"] }];

export default [
  ...extensionRules,
  { rules: { "@typescript-eslint/no-floating-promises": ["error", { allowForKnownSafeCalls }] } },
];
