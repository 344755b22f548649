import { memberRoles, type Role } from "@/api";
import type { Screen } from "@/shell/screens";

const roles: Role[] = [...memberRoles, "supervision"];
const group = "Supervision";

export default [
  { path: "/discipline", title: "Discipline", group, order: 40, roles, load: () => import("./Discipline") },
  { path: "/discipline/:id", title: "Case", roles, load: () => import("./Case") },
  { path: "/complaints", title: "Complaints", group, order: 50, load: () => import("./Complaints") },
  { path: "/complaints/:id", title: "Complaint", roles, load: () => import("./OneComplaint") },
  {
    path: "/staff-complaints",
    title: "Complaints about staff",
    group,
    order: 55,
    load: () => import("./StaffComplaints"),
  },
] satisfies Screen[];
