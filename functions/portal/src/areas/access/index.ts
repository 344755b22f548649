import { everyRole } from "@/api";
import type { Screen } from "@/shell/screens";

export default [
  { path: "/sign-in", title: "Sign in", load: () => import("./SignIn") },
  { path: "/set-password", title: "Set a password", load: () => import("./SetPassword") },
  {
    path: "/users",
    title: "Users",
    group: "Administration",
    roles: ["security-administrator", "membership", "operator"],
    landing: 10,
    load: () => import("./Users"),
  },
  {
    path: "/account",
    title: "Your account",
    group: "Administration",
    order: 900,
    roles: everyRole,
    load: () => import("./Account"),
  },
] satisfies Screen[];
