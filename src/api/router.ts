import { ApiError } from "./errors.js";
import { BASE_PATH, type Route } from "./route.js";

interface Branch {
  fixed: Map<string, Branch>;
  variable?: { name: string; branch: Branch };
  routes: Map<string, Route>;
  pattern: string;
}

export interface Match {
  /** By HTTP method. */
  routes: Map<string, Route>;
  pattern: string;
  params: Record<string, string>;
}

export type Router = (path: string) => Match | undefined;

const newBranch = (): Branch => ({ fixed: new Map(), routes: new Map(), pattern: "" });

/** A tree of path segments: finding a route costs the same however many there are. */
export function createRouter(routes: Route[]): Router {
  const root = newBranch();
  for (const route of routes) {
    const pattern = BASE_PATH + route.path;
    const leaf = pattern.split("/").reduce(grow, root);
    leaf.pattern = pattern;
    leaf.routes.set(route.method, route);
  }
  return (path) => {
    const params: Record<string, string> = {};
    let branch = root;
    for (const segment of (path.endsWith("/") ? path.slice(0, -1) : path).split("/")) {
      const fixed = branch.fixed.get(segment);
      if (fixed) branch = fixed;
      else if (branch.variable && segment) {
        params[branch.variable.name] = decode(segment);
        branch = branch.variable.branch;
      } else return undefined;
    }
    return branch.routes.size > 0 ? { routes: branch.routes, pattern: branch.pattern, params } : undefined;
  };
}

function grow(branch: Branch, segment: string): Branch {
  if (segment.startsWith("{")) {
    branch.variable ??= { name: segment.slice(1, -1), branch: newBranch() };
    return branch.variable.branch;
  }
  const child = branch.fixed.get(segment) ?? newBranch();
  branch.fixed.set(segment, child);
  return child;
}

function decode(segment: string): string {
  if (!segment.includes("%")) return segment;
  try {
    if (!segment.includes("%00")) return decodeURIComponent(segment);
  } catch {
    // Refused below, as a NUL is.
  }
  throw new ApiError("malformed_request", "The path is not percent-encoded UTF-8 text.");
}
