import type { Screen } from "@/shell/screens";

export default [
  {
    path: "/parked",
    title: "Health",
    group: "Administration",
    order: 200,
    roles: ["operator"],
    load: () => import("./Parked"),
  },
] satisfies Screen[];
