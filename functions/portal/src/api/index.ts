export { api, Problem, Waiting, url } from "./client";
export { useClock, useNow, useToday } from "./clock";
export { refresh, useGet } from "./queries";
export { everyRole, memberRoles, restartAt, staffRoles, traders, useSession } from "./session";
export type { Body, Item, Role, Schema } from "./types";
