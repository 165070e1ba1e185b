/** A refusal in the Bot API's own words. Its code is also the HTTP status. */
export class ApiError extends Error {
  constructor(
    readonly code: number,
    description: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(description);
  }
}

export function badRequest(reason: string): ApiError {
  return new ApiError(400, `Bad Request: ${reason}`);
}
