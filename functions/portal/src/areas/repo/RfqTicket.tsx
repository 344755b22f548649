import { useState } from "react";
import { api, useSession, type Schema } from "@/api";
import { Action, Card, field, format, Table } from "@/kit";
import { sides, useDirectory, useTermFields } from "./directory";
import { useMarketChoice } from "./MarketChoice";

/** A list is put together here, and then sent to the chosen dealers. */
export function RfqTicket() {
  const member = useSession().user?.member;
  const { firms, asTerms, nameOf } = useDirectory();
  const { market, picker } = useMarketChoice("germany-bilateral");
  const [items, setItems] = useState<Schema<"NewRfqItem">[]>([]);
  const fields = useTermFields(market);

  return (
    <Card
      title="New request"
      actions={
        <>
          {picker}
          {market && (
            <Action
              label="Add an item"
              submitLabel="Add"
              about="In securities lending a bid borrows the security, the rate is the fee, and the haircut is the margin."
              fields={fields}
              submit={({ collateral, ...item }) =>
                Promise.resolve(setItems([...items, { ...item, ...asTerms(collateral), market: market.id }]))
              }
            />
          )}
          {items.length > 0 && (
            <Action
              label="Ask dealers"
              submitLabel="Send"
              primary
              fields={{
                dealers: field.many(
                  "Dealers",
                  Object.fromEntries(Object.entries(firms).filter(([id]) => id !== member)),
                ),
                allOrNothing: field.check("All or nothing"),
                minutes: field.whole("Open for", "minutes").initial(15),
              }}
              submit={(request) => api.post("/repo/rfqs", {}, { ...request, items })}
              onDone={() => setItems([])}
            />
          )}
        </>
      }
    >
      <Table
        label="Items"
        rows={items}
        rowKey={(item) => String(items.indexOf(item))}
        empty="Add one item, or several for a list."
        columns={(c) => [
          c.text("Side", (item) => sides[item.side]),
          c.words("Type", (item) => item.tradeType),
          c.text("Collateral", (item) => nameOf(item.pool ?? item.isin)),
          c.number("Nominal", "nominal"),
          c.text("Term", (item) => item.term ?? `${format.date(item.startDate)} to ${format.date(item.endDate)}`),
          c.actions((item) => (
            <button onClick={() => setItems(items.filter((other) => other !== item))}>Remove</button>
          )),
        ]}
      />
    </Card>
  );
}
