import { memberRoles, staffRoles } from "@/api";
import type { Screen } from "@/shell/screens";

const group = "Membership";

export default [
  {
    path: "/membership",
    title: "Your membership",
    group,
    order: 10,
    roles: memberRoles,
    load: () => import("./members/MemberPage"),
  },
  {
    path: "/applications",
    title: "Applications",
    group,
    order: 10,
    roles: ["membership"],
    load: () => import("./review/Applications"),
  },
  { path: "/applications/:id", title: "Application", roles: ["membership"], load: () => import("./review/Review") },
  { path: "/members", title: "Members", group, order: 20, roles: staffRoles, load: () => import("./members/Members") },
  { path: "/members/:id", title: "Member", roles: staffRoles, load: () => import("./members/MemberPage") },
  {
    path: "/traders",
    title: "Traders",
    group,
    order: 30,
    roles: ["security-administrator", "membership"],
    load: () => import("./Traders"),
  },
  {
    path: "/risk",
    title: "Limits and blocks",
    group,
    order: 40,
    roles: [...memberRoles, "supervision", "membership"],
    load: () => import("./Risk"),
  },
  { path: "/member-register", title: "Register of members", group, load: () => import("./Register") },
  { path: "/apply", title: "Apply to join", group, order: 200, load: () => import("./apply/Apply") },
] satisfies Screen[];
