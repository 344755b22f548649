import { memberRoles } from "@/api";
import type { Screen } from "@/shell/screens";

export default [
  { path: "/official-list", title: "Official List", group: "Issuers", order: 10, load: () => import("./OfficialList") },
  { path: "/official-list/:isin", title: "Listing", load: () => import("./Security") },
  {
    path: "/listings",
    title: "Listing applications",
    group: "Issuers",
    order: 30,
    roles: [...memberRoles, "supervision"],
    load: () => import("./Applications"),
  },
] satisfies Screen[];
