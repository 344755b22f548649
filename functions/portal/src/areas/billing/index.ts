import { memberRoles, type Role } from "@/api";
import type { Screen } from "@/shell/screens";

const group = "Billing";
const readers: Role[] = [...memberRoles, "finance"];
const roles: Role[] = ["finance"];

export default [
  { path: "/invoices", title: "Invoices and fees", group, order: 10, roles: readers, load: () => import("./Invoices") },
  { path: "/invoices/:number", title: "Invoice", roles: readers, load: () => import("./InvoicePage") },
  { path: "/receivables", title: "Receivables", group, order: 20, roles, load: () => import("./Receivables") },
  { path: "/payments", title: "Payments", group, order: 30, roles, load: () => import("./Payments") },
  { path: "/payers", title: "Payers", group, order: 35, roles, load: () => import("./Payers") },
  { path: "/ledger", title: "Ledger", group, order: 40, roles, load: () => import("./Ledger") },
  { path: "/tariff", title: "Tariff", group, load: () => import("./Tariff") },
] satisfies Screen[];
