// The entry point of the thread that interruptible-exact.ts starts.
import { parentPort, workerData } from "node:worker_threads";
import { solveMatrix, type Finding, type Matrix } from "../exact/milp/matrix";

const { matrix, deadline } = workerData as { matrix: Matrix; deadline: number };
const post = (finding: Finding): void => parentPort!.postMessage(finding);

solveMatrix(matrix, Math.max(0, deadline - Date.now()) / 1000, post).then(post);
