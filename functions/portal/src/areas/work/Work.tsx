import { List, Page, Status } from "@/kit";

export default function Work() {
  return (
    <Page title="Work queue" about="What waits for your roles, nearest deadline first.">
      <List
        title="Waiting"
        path="/work"
        empty="Nothing waits for you."
        columns={(c) => [
          c.link("What to do", "title", (item) => item.link),
          c.wide(c.words("Office", "role")),
          c.wide(c.dateTime("Since", "opened")),
          c.dateTime("Deadline", "due"),
          c.text("Status", (item) => <Status value={item.overdue ? "overdue" : "open"} />),
        ]}
      />
    </Page>
  );
}
