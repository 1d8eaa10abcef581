// The program that Jupyter starts as the kernel: node kernel.js CONNECTION_FILE
import { show } from "./show";
import { createHandler, serve } from "./tslab";

// A kernel whose Jupyter was killed would otherwise run for ever.
const jupyter = Number(
  process.env.JPY_PARENT_PID && process.platform !== "win32" ? process.env.JPY_PARENT_PID : process.ppid,
);
setInterval(() => {
  try {
    process.kill(jupyter, 0);
  } catch {
    process.exit();
  }
}, 2000).unref();

void serve(createHandler(show), process.argv[2]);
