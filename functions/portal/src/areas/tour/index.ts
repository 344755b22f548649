import type { Screen } from "@/shell/screens";

export default [{ path: "/tour", title: "Tour", load: () => import("./Tour") }] satisfies Screen[];
