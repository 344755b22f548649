import { Link } from "react-router";
import { List, Named, Page } from "@/kit";

/** The stored subject calls a close-out a loan, and what is stored does not change. */
const closeOut = /^A claim on loan (?=CO\d+-)/;

export default function Inbox() {
  return (
    <Page title="Inbox" about="What the exchange has told your firm in writing.">
      <List
        title="Messages"
        path="/inbox"
        newestFirst
        empty="There are no messages."
        columns={(c) => [
          c.wide(c.dateTime("Sent", "time")),
          c.note("Subject", ({ subject, link }) => {
            const named = <Named>{subject.replace(closeOut, "A claim on close-out ")}</Named>;

            return link ? <Link to={link}>{named}</Link> : named;
          }),
          c.named("Message", "text"),
        ]}
      />
    </Page>
  );
}
