import type { Role } from "@/api";
import type { Screen } from "@/shell/screens";

const roles: Role[] = ["supervision"];
const group = "Supervision";

export default [
  { path: "/surveillance", title: "Surveillance", group, order: 20, roles, load: () => import("./Alerts") },
  { path: "/surveillance/:id", title: "Alert", roles, load: () => import("./Alert") },
  {
    path: "/confidential-reports",
    title: "Confidential reports",
    group,
    order: 25,
    roles,
    load: () => import("./Reports"),
  },
] satisfies Screen[];
