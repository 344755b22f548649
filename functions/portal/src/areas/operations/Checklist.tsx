import { List, Page } from "@/kit";

export default function Checklist() {
  return (
    <Page title="Checklist" about="What still stands between this venue and a safe first day.">
      <List
        title="Before opening"
        path="/operations/checklist"
        columns={(c) => [
          c.link("What to do", "title", (item) => item.link),
          c.note("Until then", (item) => (item.done ? "" : item.detail)),
          c.status("Status", (item) => (item.done ? "done" : "open"), { done: "good", open: "warn" }),
        ]}
      />
    </Page>
  );
}
