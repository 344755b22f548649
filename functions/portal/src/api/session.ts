import { useGet, type Reading } from "./queries";
import type { Role } from "./types";

export const traders: Role[] = ["trader", "senior-trader"];
export const memberRoles: Role[] = [...traders, "security-administrator", "information", "risk-officer"];
export const staffRoles: Role[] = [
  "operator",
  "supervision",
  "membership",
  "finance",
  "post-trade",
  "chief-executive",
  "chairman",
];
export const everyRole: Role[] = [...memberRoles, "issuer", ...staffRoles];

/** Who is signed in. It only decides what to show: the API checks every call. */
export function useSession(reading: Reading = { every: 10 }) {
  const query = useGet("/session", {}, reading);
  const user = query.data?.user ?? undefined;
  const has = (...roles: Role[]) => roles.some((role) => user?.roles.includes(role));

  return { ...query.data, query, user, has, isStaff: has(...staffRoles) };
}

/** Loads the portal afresh, so that nothing of one user's stays in memory for the next. */
export function restartAt(path: string): Promise<never> {
  location.assign(path);

  return new Promise(() => {});
}
