import { traders, type Role } from "@/api";
import type { Screen } from "@/shell/screens";

const staff: Role[] = ["post-trade", "operator"];
const members: Role[] = [...traders, "information"];
const group = "Post-trade";

export default [
  { path: "/clearing", title: "Clearing", group, order: 60, roles: members, load: () => import("./Participant") },
  { path: "/clearing/risk", title: "Clearing risk", group, order: 61, roles: staff, load: () => import("./Risk") },
  { path: "/clearing/set-up", title: "Clearing set-up", group, order: 62, roles: staff, load: () => import("./SetUp") },
  { path: "/clearing/margins/:id", title: "Margin", roles: [...members, ...staff], load: () => import("./MarginPage") },
] satisfies Screen[];
