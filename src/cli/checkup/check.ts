export interface Check {
  name: string;
  status: "ok" | "warning" | "failed";
  message: string;
}

export const passed = (name: string, message: string): Check => ({ name, status: "ok", message });
export const warning = (name: string, message: string): Check => ({ name, status: "warning", message });
export const failed = (name: string, message: string): Check => ({ name, status: "failed", message });
