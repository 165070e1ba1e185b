import { type FieldProblem, invalidFields, Refusal } from "../../refusal.js";

const MAX_PROBLEMS = 50;

/** Gathers what is wrong with a file, so that the operator can mend it all in one go. */
export class Problems {
  private readonly found: FieldProblem[] = [];

  /** Runs one check, keeping its complaints for later. Refuses at once when the list is full. */
  attempt(check: () => void): void {
    try {
      check();
    } catch (error) {
      if (!(error instanceof Refusal) || !error.details?.fields) throw error;
      this.found.push(...error.details.fields);
      if (this.found.length >= MAX_PROBLEMS) this.refuseIfAny();
    }
  }

  refuseIfAny(): void {
    if (this.found.length > 0) throw invalidFields(this.found.slice(0, MAX_PROBLEMS));
  }
}
