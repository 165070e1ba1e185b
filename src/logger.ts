import pino, { type DestinationStream, type Logger } from "pino";
import type { Config } from "./config.js";

const MIN_HIDDEN_LENGTH = 8;

/** Only these parts of an error: the rest may hold a request, with its goods or its credentials. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, stack, code } = error as NodeJS.ErrnoException;
  return { name, message, code, stack };
}

/** JSON lines. As a last line of defence, whatever looks like a key or is a configured secret is blanked. */
export function createLogger(config: Config, destination: DestinationStream): Logger {
  const secrets = Object.entries(config)
    .filter(([name]) => /_(TOKEN|SECRET|KEY)$|^DATABASE_URL$/.test(name))
    .flatMap(([, value]) => (typeof value === "string" && value.length >= MIN_HIDDEN_LENGTH ? [value] : []));
  const streamWrite = (line: string): string =>
    secrets
      .reduce((text, secret) => text.replaceAll(secret, "[hidden]"), line)
      .replace(/\b(sk_live|sk_test|whsec)_[\w+/=]+/g, "$1_[hidden]");
  return pino(
    {
      level: config.LOG_LEVEL,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError },
      hooks: { streamWrite },
    },
    destination,
  );
}
