import { memberRoles, type Role } from "@/api";
import type { Screen } from "@/shell/screens";

const roles: Role[] = [...memberRoles, "supervision"];

export default [
  { path: "/order-log", title: "Order log", group: "Trading", order: 25, roles, load: () => import("./OrderLog") },
  { path: "/orders/:isin/:id", title: "Order", roles, load: () => import("./OrderHistory") },
  {
    path: "/audit",
    title: "Audit",
    group: "Supervision",
    order: 30,
    roles: ["supervision"],
    load: () => import("./Audit"),
  },
] satisfies Screen[];
