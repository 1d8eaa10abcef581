// In PowerShell, npm 10 and its npx are scripts that change a command on its way here. This undoes that.

/** The list 1,0.7,0.3 arrives as "1 0.7 0.3". Spaces count as commas only if each word is a whole item. */
export function withCommas(list: string, isItem: (word: string) => boolean): string {
  const words = list.split(" ");
  return !list.includes(",") && words.every(isItem) ? words.join(",") : list;
}

/**
 * `npm start -- --port 9000` loses its "--", so npm keeps the flags as settings of its own, and passes on only the 9000.
 * It exports --no-browser as an empty `browser`, and a flag without a value as "true".
 */
export function withFlagsOfNpmStart(args: string[]): string[] {
  const { npm_lifecycle_event, npm_config_port, npm_config_browser, npm_config_setup_only } = process.env;
  if (npm_lifecycle_event !== "start" || args.some((word) => word.startsWith("--"))) return args;
  return [
    ...(npm_config_browser === "" ? ["--no-browser"] : []),
    ...(npm_config_setup_only ? ["--setup-only"] : []),
    ...(npm_config_port ? [npm_config_port === "true" ? "--port" : `--port=${npm_config_port}`] : []),
    ...args,
  ];
}
