import type { StaffSide } from "../context.js";

export const STAFF_COMMANDS: StaffSide["commands"] = [
  { command: "admin", permission: "view" },
  { command: "stats", permission: "stats" },
  { command: "credit", permission: "money" },
  { command: "ban", permission: "customers" },
  { command: "unban", permission: "customers" },
  { command: "broadcast", permission: "broadcast" },
  { command: "maintenance", permission: "customers" },
  { command: "api_audit", permission: "audit" },
];
