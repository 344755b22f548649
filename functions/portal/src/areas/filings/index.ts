import { memberRoles, type Role } from "@/api";
import type { Screen } from "@/shell/screens";

const roles: Role[] = [...memberRoles, "supervision"];
const application = { title: "Documents", roles, load: () => import("./ApplicationDocuments") };

export default [
  { path: "/listings/:id/documents", ...application },
  { path: "/market-making/:id/documents", ...application },
  {
    path: "/official-list/:isin/documents",
    title: "Filings",
    roles: [...roles, "issuer"],
    load: () => import("./SecurityDocuments"),
  },
] satisfies Screen[];
