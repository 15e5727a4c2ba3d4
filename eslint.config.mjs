// The tools are installed in page/, so they are loaded from there.
import { createRequire } from "node:module";

const tool = createRequire(new URL("page/", import.meta.url));
const typescript = tool("typescript-eslint");
const { browser, node } = tool("globals");

export default typescript.config(
  { ignores: ["build/", "page/node_modules/"] },
  tool("@eslint/js").configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: { ...node, ...browser } } },
  {
    files: ["page/src/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must stay text.",
        })),
      ],
    },
  },
);
