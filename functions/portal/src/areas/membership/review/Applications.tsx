import { List, Page } from "@/kit";
import { listed, markets, tones } from "../words";

export default function Applications() {
  return (
    <Page title="Applications">
      <List
        title="Applications for membership"
        path="/applications"
        newestFirst
        empty="Nobody has applied."
        columns={(c) => [
          c.link("Firm", "name", ({ id }) => `/applications/${id}`),
          c.wide(c.text("Markets", (application) => listed(application.markets, markets))),
          c.status("Status", "status", tones),
          c.wide(c.date("Opened", "opened")),
          c.wide(c.date("Notice until", "noticeUntil")),
          c.wide(c.text("Member ID", "member")),
        ]}
      />
    </Page>
  );
}
