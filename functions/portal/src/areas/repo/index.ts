import { traders, type Role } from "@/api";
import type { Screen } from "@/shell/screens";

const staff: Role[] = ["supervision", "operator"];
const readers: Role[] = [...traders, "information", "post-trade", ...staff];
const group = "Financing";

export default [
  { path: "/repo", title: "Repo book", group, order: 1, roles: traders, load: () => import("./Grid") },
  { path: "/repo/rfqs", title: "Requests for quote", group, order: 2, roles: traders, load: () => import("./Rfqs") },
  { path: "/repo/trades", title: "Repo trades", group, order: 3, roles: readers, load: () => import("./Blotter") },
  { path: "/repo/trades/:id", title: "Repo trade", roles: readers, load: () => import("./TradePage") },
  { path: "/repo/rates", title: "Repo rates", group: "Market", order: 50, load: () => import("./Rates") },
  {
    path: "/repo/control",
    title: "Repo control",
    group: "Supervision",
    order: 50,
    roles: staff,
    load: () => import("./Control"),
  },
] satisfies Screen[];
