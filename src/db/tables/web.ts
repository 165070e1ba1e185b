export interface WebTables {
  /** One-time links, and the browser sessions that they open. */
  signInTokens: { hash: string; type: "link" | "session"; accountId: string; expiresAt: number };
}
