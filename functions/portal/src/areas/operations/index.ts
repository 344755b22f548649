import type { Screen } from "@/shell/screens";

export default [
  {
    path: "/checklist",
    title: "Checklist",
    group: "Administration",
    order: 190,
    roles: ["operator"],
    load: () => import("./Checklist"),
  },
  {
    path: "/parked",
    title: "Health",
    group: "Administration",
    order: 200,
    roles: ["operator"],
    load: () => import("./Parked"),
  },
] satisfies Screen[];
