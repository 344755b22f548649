import { traders, type Role } from "@/api";
import type { Screen } from "@/shell/screens";

const staff: Role[] = ["supervision", "operator"];
const group = "Financing";

export default [
  {
    path: "/triparty/cash",
    title: "Tri-party: lend cash",
    group,
    order: 10,
    roles: traders,
    load: () => import("./CashDesk"),
  },
  {
    path: "/triparty/collateral",
    title: "Tri-party: raise cash",
    group,
    order: 11,
    roles: traders,
    load: () => import("./CollateralDesk"),
  },
  {
    path: "/triparty/contracts",
    title: "Tri-party contracts",
    group,
    order: 12,
    roles: [...traders, "information", ...staff],
    load: () => import("./Contracts"),
  },
  { path: "/triparty/rates", title: "Tri-party rates", group: "Market", order: 60, load: () => import("./Rates") },
  {
    path: "/triparty/control",
    title: "Tri-party control",
    group: "Supervision",
    order: 60,
    roles: staff,
    load: () => import("./Control"),
  },
] satisfies Screen[];
