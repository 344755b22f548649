import { traders, type Role } from "@/api";
import type { Screen } from "@/shell/screens";

const roles: Role[] = [...traders, "information", "post-trade", "supervision", "operator"];

export default [
  { path: "/loans", title: "Securities lending", group: "Financing", order: 5, roles, load: () => import("./Lending") },
  { path: "/loans/:id", title: "Loan", roles, load: () => import("./LoanPage") },
] satisfies Screen[];
