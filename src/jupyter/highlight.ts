import { loadPackage } from "../system/package";

export function highlighted(code: string): string {
  const highlighter = loadPackage<typeof import("highlight.js").default>("highlight.js/lib/core");
  highlighter.registerLanguage("typescript", loadPackage("highlight.js/lib/languages/typescript"));
  return highlighter.highlight(code, { language: "typescript" }).value;
}
