import js from "@eslint/js";
import powerbi from "eslint-plugin-powerbi-visuals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/{target,dist,.tmp,pkg,test-results,playwright-report}/"]),
  js.configs.recommended,
  { files: ["**/*.ts"], extends: [typescript.configs.recommended] },
  {
    // The source is checked with its types. Tests need no annotations, so they are not.
    files: ["{bench,cli,shim,testing,www}/**/*.ts"],
    ignores: ["**/*.{test,spec}.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
  },
  {
    files: ["**/*.cjs"],
    languageOptions: { globals: { __filename: "readonly", process: "readonly" } },
  },
  {
    files: ["shim/**/*.ts"],
    plugins: { "powerbi-visuals": powerbi },
    rules: powerbi.configs.recommended.rules,
  },
);
