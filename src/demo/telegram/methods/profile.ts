import type { BotCommand, User } from "grammy/types";
import { z } from "zod";
import { badRequest } from "../api-error.js";
import type { Call, Methods } from "../call.js";
import type { World } from "../world.js";

const maxCommands = 100;
const maxDescriptionLength = 256;

const commandList = z.array(z.object({ command: z.string(), description: z.string() }));
const scopeShape = z.union([
  z.object({ type: z.enum(["default", "all_private_chats", "all_group_chats", "all_chat_administrators"]) }),
  z.object({ type: z.enum(["chat", "chat_administrators"]), chat_id: z.coerce.number() }),
  z.object({ type: z.literal("chat_member"), chat_id: z.coerce.number(), user_id: z.int() }),
]);

export function profileMethods(world: World): Methods {
  function listName(call: Call): string {
    const scope = call.json("scope", scopeShape, "BotCommandScope") ?? { type: "default" };
    const language = call.text("language_code");
    if (!/^([a-z]{2})?$/.test(language)) throw badRequest("invalid language code specified");
    if ("chat_id" in scope) world.chat(scope.chat_id);
    return [...Object.values(scope), language].join(":");
  }

  function setList(call: Call, commands: BotCommand[]): true {
    if (commands.length) world.commandLists.set(listName(call), commands);
    else world.commandLists.delete(listName(call));
    world.commandsChanged.emit("change");
    return true;
  }

  return {
    getMe: () => ({
      ...world.bot,
      can_join_groups: true,
      can_read_all_group_messages: false,
      supports_inline_queries: false,
    }),
    getMyCommands: (call) => world.commandLists.get(listName(call)) ?? [],
    deleteMyCommands: (call) => setList(call, []),

    setMyCommands(call) {
      const commands = call.json("commands", commandList, "commands") ?? [];
      if (commands.length > maxCommands) throw badRequest("BOT_COMMANDS_TOO_MUCH");
      for (const { command, description } of commands) {
        if (!/^[a-z\d_]{1,32}$/.test(command)) throw badRequest("BOT_COMMAND_INVALID");
        if (!description.trim()) throw badRequest("command description must be non-empty");
        if (description.length > maxDescriptionLength) throw badRequest("BOT_COMMAND_DESCRIPTION_INVALID");
      }
      return setList(call, commands);
    },
  };
}

/** The menu in a user's private chat: the narrowest scope wins, and within it the user's language. */
export function commandMenu(world: World, user: User): BotCommand[] {
  const language = user.language_code?.slice(0, 2) ?? "";
  const lists = [`chat:${user.id}`, "all_private_chats", "default"]
    .flatMap((scope) => [`${scope}:${language}`, `${scope}:`])
    .map((name) => world.commandLists.get(name));
  return lists.find(Boolean) ?? [];
}
