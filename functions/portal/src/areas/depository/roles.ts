import { memberRoles, traders, type Role } from "@/api";

export const staff: Role[] = ["post-trade"];
export const participants: Role[] = [...traders, "security-administrator"];
export const actors: Role[] = [...participants, ...staff];
export const readers: Role[] = [...memberRoles, ...staff];
export const readersAndIssuers: Role[] = [...readers, "issuer"];
