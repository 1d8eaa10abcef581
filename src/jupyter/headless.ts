// The program behind runNotebook: a kernel that takes cells from its parent instead of from Jupyter.
import { Session } from "./cells/session";
import type { CellOutput } from "./notebook";
import type { Reply } from "./protocol";
import { languageInfo } from "./requests";

export interface CellRun {
  readonly reply: Reply;
  readonly outputs: CellOutput[];
  readonly language: object;
}

const session = new Session();

process.on("disconnect", () => process.exit());
process.on("message", async (code: string) => {
  const outputs: CellOutput[] = [];
  const displays = new Map<string, CellOutput>();
  const reply = await session.execute(
    { code },
    (name, text) => {
      const last = outputs.at(-1);
      if (last?.output_type === "stream" && last.name === name) last.text += text;
      else outputs.push({ output_type: "stream", name, text });
    },
    ({ data, metadata = {}, transient }, update) => {
      const output: CellOutput = { output_type: "display_data", data, metadata };
      if (update) return Object.assign(displays.get(transient!.display_id) ?? {}, output);
      if (transient?.display_id) displays.set(transient.display_id, output);
      outputs.push(output);
    },
  );
  const { ename, evalue = "", traceback = [] } = reply;
  if (ename) outputs.push({ output_type: "error", ename, evalue, traceback });
  process.send!({ reply, outputs, language: languageInfo() } satisfies CellRun);
});
