import { existsSync } from "node:fs";
import { join } from "node:path";
import { readBytes } from "../system/files";
import { packagePath } from "../system/package";

/** The SHA-256 of each notebook as milkrun ships it. scripts/checksums.js writes the list. */
function shippedChecksums(): string[] {
  const path = packagePath("notebooks", "SHA256SUMS");
  return existsSync(path) ? (String(readBytes(path)).match(/^[\da-f]{64}/gm) ?? []) : [];
}

/**
 * Python for the server's configuration, which signs the notebooks that are byte for byte as shipped. It runs in
 * Jupyter's own Python, whichever that is, and signs the very bytes that it has checked.
 */
export function trustShippedNotebooks(workspace: string, dataFolder: string): string {
  const [folder, data, checksums] = [join(workspace, "notebooks"), dataFolder, shippedChecksums()].map((each) =>
    JSON.stringify(each),
  );
  return `# Written by milkrun lab at each start.
def trust_shipped_notebooks():
    import hashlib, pathlib, nbformat, nbformat.sign
    notary = nbformat.sign.NotebookNotary(data_dir=${data})
    for path in pathlib.Path(${folder}).glob("*.ipynb"):
        try:
            content = path.read_bytes().replace(b"\\r\\n", b"\\n")
        except OSError:
            continue
        if hashlib.sha256(content).hexdigest() in ${checksums}:
            notary.sign(nbformat.reads(content.decode("utf-8"), as_version=4))
    notary.store.close()

trust_shipped_notebooks()
`;
}
