/**
 * Resolves at the first SIGTERM or SIGINT. Later ones are ignored: npm and the terminal both pass Ctrl-C on,
 * and a stop has its own time limit.
 */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    process.on("SIGTERM", resolve).on("SIGINT", resolve);
  });
}

/** Work that outlasted the stop is left to its lease; its sockets must not keep the process alive. */
export function exitSoon(): void {
  setTimeout(() => process.exit(), 500).unref();
}
