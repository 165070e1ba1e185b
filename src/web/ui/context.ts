import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Permission } from "../../shop/accounts/roles.js";
import { can } from "../../shop/accounts/roles.js";
import type { Visit } from "../route.js";

export const VisitContext = createContext<Visit | undefined>(undefined);

export const useVisit = (): Visit => useContext(VisitContext) as Visit;

export function useCan(): (permission: Permission) => boolean {
  const { account } = useVisit();
  return (permission) => account !== undefined && can(account, permission);
}
