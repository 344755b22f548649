import type { Screen } from "@/shell/screens";

export default [
  { path: "/notices", title: "Notices", group: "Market", order: 40, load: () => import("./NoticeBoard") },
  { path: "/notices/:id", title: "Notice", load: () => import("./OneNotice") },
  { path: "/announcements", title: "Announcements", group: "Issuers", order: 20, load: () => import("./News") },
  { path: "/announcements/:id", title: "Announcement", load: () => import("./OneAnnouncement") },
] satisfies Screen[];
