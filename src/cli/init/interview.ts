import * as prompts from "@clack/prompts";
import type { Environment } from "../../config.js";
import { Refusal } from "../../shop/refusal.js";
import { type Answers, checkAnswers, QUESTIONS, type Question } from "./answers.js";

function unlessCancelled<T>(answer: T | symbol): T {
  if (prompts.isCancel(answer)) throw new Refusal("invalid_request", "Cancelled. Nothing was saved.");
  return answer as T;
}

/** Asks until each answer passes its check. What is set already is offered as the answer. */
export async function interview(current: Environment): Promise<Answers> {
  prompts.intro("Set up the shop. Press Enter to skip a question.");
  const answers: Answers = {};
  for (const question of QUESTIONS.filter(({ rail }) => !rail)) await askGroup([question], current, answers);

  const questionsOf = (rail: string): Question[] => QUESTIONS.filter((question) => question.rail === rail);
  const rails = [...new Set(QUESTIONS.flatMap(({ rail }) => rail ?? []))];
  const chosen = await prompts.multiselect({
    message: "Which ways to pay do you want to add or change? Space selects. Stars need no set-up.",
    options: rails.map((rail) => ({
      value: rail,
      hint: questionsOf(rail).some(({ name }) => current[name]) ? "on" : undefined,
    })),
    required: false,
  });
  for (const rail of unlessCancelled<string[]>(chosen)) await askGroup(questionsOf(rail), current, answers);
  prompts.outro("That is all.");
  return answers;
}

/** The questions of a group are checked together, since each needs the others. */
async function askGroup(questions: Question[], current: Environment, answers: Answers): Promise<void> {
  const typed: Answers = {};
  for (const question of questions) {
    const answer = await askOne(question, current[question.name]);
    if (answer !== (current[question.name] ?? "")) typed[question.name] = answer;
  }
  const problems = await checkAnswers({ ...current, ...answers }, typed).then(
    () => [],
    (error) => {
      if (!(error instanceof Refusal)) throw error;
      return error.details?.fields?.filter(({ field }) => questions.some(({ name }) => name === field)) ?? [];
    },
  );
  for (const { message } of problems) prompts.log.error(message);
  if (problems.length > 0) return askGroup(questions, current, answers);
  Object.assign(answers, typed);
}

async function askOne({ name, label }: Question, kept = ""): Promise<string> {
  if (!/_(TOKEN|KEY|SECRET)$/.test(name))
    return unlessCancelled<string>((await prompts.text({ message: label, initialValue: kept })) ?? "").trim();
  const message = kept ? `${label} (Enter keeps the present one)` : label;
  return unlessCancelled<string>((await prompts.password({ message })) ?? "").trim() || kept;
}
