import { url } from "@/api";
import { List } from "@/kit";

const Feed = ({ isin }: { isin?: string }) => (
  <a className="download" href={url("/feed.atom", { isin })}>
    Atom
  </a>
);

export function Notices({ isin }: { isin?: string }) {
  return (
    <List
      title="Exchange Notices"
      path="/notices"
      params={{ isin }}
      newestFirst
      empty="No notices yet."
      actions={<Feed isin={isin} />}
      columns={(c) => [
        c.link("Number", "id", ({ id }) => `/notices/${id}`),
        c.wide(c.dateTime("Published", "published")),
        c.wide(c.words("Kind", "kind")),
        c.named("Title", "title"),
      ]}
    />
  );
}

export function Announcements({ isin }: { isin?: string }) {
  return (
    <List
      title="Company announcements"
      path="/announcements"
      params={{ isin }}
      newestFirst
      empty="No announcements yet."
      actions={<Feed isin={isin} />}
      columns={(c) => [
        c.link("Number", "id", ({ id }) => `/announcements/${id}`),
        c.wide(c.dateTime("Published", "published")),
        c.wide(c.note("Issuer", "issuer")),
        c.note("Title", "title"),
      ]}
    />
  );
}
