export interface WebTables {
  /** One-time links, and the browser sessions that they open. */
  signInTokens: { hash: string; type: "link" | "session"; accountId: string; expiresAt: number };
  /** Forms that were acted on. The outcome is null while the work is under way. */
  spentForms: { id: string; sealedOutcome: Buffer | null; expiresAt: number };
  /** Files that wait between their preview and their import. */
  uploads: { id: string; accountId: string; sealedPreview: Buffer; sealedBytes: Buffer; expiresAt: number };
}
