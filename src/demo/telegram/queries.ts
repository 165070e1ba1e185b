import { randomBytes } from "node:crypto";
import { badRequest } from "./api-error.js";

/** Questions that a bot may answer once, within a deadline: taps and checkouts. */
export class Queries<Answer> {
  private readonly waiting = new Map<string, (answer?: Answer) => void>();

  constructor(private readonly deadlineMs: number) {}

  /** `answer` is undefined when the deadline passes first. */
  ask(): { id: string; answer: Promise<Answer | undefined> } {
    const id = randomBytes(8).readBigUInt64BE().toString();
    const answer = new Promise<Answer | undefined>((resolve) => {
      const finish = (given?: Answer) => {
        clearTimeout(timer);
        this.waiting.delete(id);
        resolve(given);
      };
      const timer = setTimeout(finish, this.deadlineMs);
      this.waiting.set(id, finish);
    });
    return { id, answer };
  }

  answer(id: string, answer: Answer): true {
    const finish = this.waiting.get(id);
    if (!finish) throw badRequest("query is too old and response timeout expired or query ID is invalid");
    finish(answer);
    return true;
  }

  close(): void {
    for (const finish of this.waiting.values()) finish();
  }
}
