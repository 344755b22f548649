import { memberRoles, type Role } from "@/api";
import type { Screen } from "@/shell/screens";

const roles: Role[] = [...memberRoles, "supervision"];
const group = "Trading";

export default [
  { path: "/off-exchange", title: "Off-exchange trades", group, order: 30, roles, load: () => import("./OffExchange") },
  { path: "/mistrades", title: "Mistrades", group, order: 40, roles, load: () => import("./Mistrades") },
] satisfies Screen[];
