import { api, useGet, type Schema } from "@/api";
import { Action, Card, field, List, Table } from "@/kit";
import { isLive, size, tones, useNames } from "./terms";

/** Major market incidents, above the bids, quotes and contracts that one may have affected. */
export function Incidents({ board }: { board: Schema<"TripartyBoard"> }) {
  const { baskets } = useNames();
  const [latest] = useGet("/triparty/incidents", { order: "descending", limit: 1 }).data?.items ?? [];
  const live = board.bids
    .filter(isLive)
    .flatMap((bid) => [
      { ...bid, kind: "bid", rate: bid.preferredRate },
      ...bid.quotes.map((quote) => ({ ...bid, ...quote, kind: "quote", rate: quote.rate })),
    ]);

  const cancel = (id: string) =>
    latest && (
      <Action
        label="Cancel as affected"
        confirm={`It is cancelled for good, under this incident: ${latest.description}`}
        submit={() => api.post("/triparty/incidents/{id}/cancellations", { id: latest.id }, { affected: [id] })}
      />
    );

  return (
    <>
      <List
        title="Major market incidents"
        path="/triparty/incidents"
        newestFirst
        empty="None."
        actions={
          <Action
            label="Declare an incident"
            fields={{
              description: field.note("What has happened?").hint("Every participant sees it."),
              haltsTrading: field.check("Halt trading"),
            }}
            submit={(incident) => api.post("/triparty/incidents", {}, incident)}
          />
        }
        columns={(c) => [
          c.dateTime("From", "from"),
          c.dateTime("Ended", "ended"),
          c.named("Description", "description"),
          c.actions(
            ({ id, ended }) =>
              !ended && <Action label="End" submit={() => api.post("/triparty/incidents/{id}/end", { id })} />,
          ),
        ]}
      />
      <Card title="Live bids and quotes">
        <Table
          label="Live bids and quotes"
          rows={live}
          columns={(c) => [
            c.words("Kind", "kind"),
            c.firm("Firm", "provider"),
            c.text("Basket", (row) => baskets[row.basket]),
            c.right("Size", (row) => size(row.amount, row.currency)),
            c.percent("Rate", (row) => row.rate),
            c.status("Status", (row) => row.status, tones),
            c.actions((row) => row.status === "open" && cancel(row.id)),
          ]}
        />
      </Card>
      <Card title="Today’s contracts">
        <Table
          label="Today’s contracts"
          rows={board.contracts}
          columns={(c) => [
            c.text("Number", "id"),
            c.named("Parties", (row) => `${row.cashProvider} to ${row.collateralProvider}`),
            c.right("Amount", (row) => size(row.amount, row.currency)),
            c.percent("Rate", "rate"),
            c.status("Status", "status", tones),
            c.actions(
              ({ id, status, anomalous }) =>
                status !== "cancelled" && (
                  <>
                    <Action
                      label={anomalous ? "Count it again" : "Mark anomalous"}
                      submit={() => api.put("/triparty/contracts/{id}/anomalous", { id }, { anomalous: !anomalous })}
                    />
                    {cancel(id)}
                  </>
                ),
            ),
          ]}
        />
      </Card>
    </>
  );
}
