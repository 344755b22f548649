import { api } from "@/api";
import { Action, field, format, List, Page, Tabs, useUrlState } from "@/kit";
import { useDirectory } from "./directory";
import { Markets, Securities } from "./Reference";

const tabs = { members: "Members", securities: "Securities and pools", markets: "Markets" };

export default function Control() {
  const [tab, setTab] = useUrlState<keyof typeof tabs>("tab", "members");

  return (
    <Page title="Repo control" actions={<Tabs label="Show" options={tabs} value={tab} onChange={setTab} />}>
      {tab === "members" && <Members />}
      {tab === "securities" && <Securities />}
      {tab === "markets" && <Markets />}
    </Page>
  );
}

function Members() {
  const { markets, firms } = useDirectory();

  return (
    <>
      <List
        title="Members"
        path="/repo/members"
        rowKey={(row) => row.member}
        columns={(c) => [
          c.text("Name", "name"),
          c.number("Markets", (row) => row.markets?.length),
          c.text("Sponsor", (row) => firms[row.sponsor ?? ""]),
          c.dateTime("Shut out until", "barredUntil"),
          c.actions(({ member, ...row }) => (
            <>
              <Action
                label="Access"
                title={`Markets of ${row.name}`}
                fields={{
                  markets: field
                    .many("Markets", Object.fromEntries(markets.map(({ id, name }) => [id, name])))
                    .optional()
                    .initial(row.markets),
                  sponsor: field.select("Clears through", firms).optional().initial(row.sponsor),
                }}
                submit={({ markets = [], sponsor }) =>
                  api.put("/repo/members/{member}/markets", { member }, { markets, sponsor })
                }
              />
              <Action
                label={row.barredUntil ? "Let back in" : "Shut out"}
                confirm={
                  row.barredUntil
                    ? "It can trade again at once."
                    : "For the rest of the day. Its orders and pending matches are cancelled."
                }
                fields={{ reason: field.text("Reason") }}
                submit={({ reason }) =>
                  api.put(
                    "/repo/members/{member}/bar",
                    { member },
                    { reason, until: row.barredUntil && "2000-01-01T00:00:00Z" },
                  )
                }
              />
            </>
          )),
        ]}
      />
      <List
        title="Refused orders"
        path="/repo/refusals"
        newestFirst
        empty="None."
        columns={(c) => [
          c.date("Date", "date"),
          c.text("Member", (row) => firms[row.member]),
          c.right("Refused", (row) => format.number(row.refused)),
        ]}
      />
    </>
  );
}
