import { memberRoles } from "@/api";
import type { Screen } from "@/shell/screens";

export default [
  { path: "/market-makers", title: "Market makers", group: "Market", order: 50, load: () => import("./Register") },
  {
    path: "/market-making",
    title: "Market making",
    group: "Trading",
    order: 50,
    roles: [...memberRoles, "supervision"],
    load: () => import("./MarketMaking"),
  },
] satisfies Screen[];
