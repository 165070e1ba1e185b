import type { Command } from "commander";
import { CONFIG_NAMES, type Environment } from "../../config.js";
import { invalid } from "../../shop/refusal.js";
import { type Cli, ENV_FILE } from "../cli.js";
import { readEnvFile } from "../env-file.js";
import { type Answers, checkAnswers, QUESTIONS } from "../init/answers.js";
import { updateEnvFile } from "../init/update-env-file.js";

const NEXT_STEPS = 'Check it with "stallkeeper doctor", then run "stallkeeper start".';

export function addCommands(program: Command, cli: Cli): void {
  const init = program
    .command("init")
    .description("ask for the settings, check them and write .env; with any option, ask nothing");
  const given: Answers = {};
  for (const { name, flag, label } of QUESTIONS) {
    init.option(`--${flag} <VALUE>`, label, (value) => Object.assign(given, { [name]: value.trim() }));
  }
  init
    .option("--set <NAME=VALUE>", "any other variable; repeatable", (pair) =>
      Object.assign(given, readPair(pair)),
    )
    .action(() => run(cli, given));
}

function readPair(pair: string): Answers {
  const [, name = "", value = ""] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
  if (!CONFIG_NAMES.includes(name)) throw invalid("--set", "Give NAME=VALUE, with a name from .env.example.");
  return { [name]: value.trim() };
}

async function run(cli: Cli, given: Answers): Promise<void> {
  const { terminal } = cli;
  if (cli.isDemo()) throw invalid("--demo", "The demo needs no settings.");
  const isAsking = Object.keys(given).length === 0;
  if (isAsking && (!process.stdin.isTTY || terminal.isJson))
    throw invalid("init", "There is no terminal to ask in. Give --token and --owner; --help lists the rest.");
  const current = cli.environment();
  const answers = isAsking ? await ask(current) : given;
  const remarks = await checkAnswers(current, answers);
  updateEnvFile(ENV_FILE, answers);

  const saved = Object.keys(answers);
  const [inFile, inForce] = [readEnvFile(ENV_FILE), cli.environment()];
  for (const name of saved.filter((one) => inForce[one] !== inFile[one]))
    remarks.push(`${name} is also set in the environment, and that wins over ${ENV_FILE}.`);
  for (const remark of remarks) terminal.warn(remark);
  terminal.print({ file: ENV_FILE, saved }, `Saved ${ENV_FILE}, readable by you alone. ${NEXT_STEPS}`);
}

const ask = async (current: Environment): Promise<Answers> =>
  (await import("../init/interview.js")).interview(current);
