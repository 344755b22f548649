import type { ReactNode } from "react";
import { api, useSession } from "@/api";
import { Action, field, List } from "@/kit";
import { tones, useClearingNames } from "./names";

export function Positions({ actions }: { actions?: ReactNode }) {
  const { isStaff } = useSession();
  const { nameOf, instruments } = useClearingNames();
  const isElsewhere = (isin: string) => instruments.some((each) => each.isin === isin && !each.heldHere);

  return (
    <List
      title="Open positions"
      path="/clearing/positions"
      actions={actions}
      pageSize={20}
      empty="None."
      columns={(c) => [
        c.date("Settles", "settlementDate"),
        isStaff && c.firm("Participant", "member"),
        c.wide(c.words("Account", "account")),
        c.text("Security", nameOf),
        c.text("Side", ({ quantity }) => (quantity === 0 ? "Cash only" : quantity > 0 ? "Receive" : "Deliver")),
        c.number("Quantity", ({ quantity }) => Math.abs(quantity)),
        c.money(
          "Cash",
          ({ amount }) => (amount.startsWith("-") ? amount.slice(1) : +amount ? `-${amount}` : amount),
          "currency",
        ),
        c.status("Status", "status", tones),
        isStaff &&
          c.actions(
            ({ id, isin, quantity, reportedFailing }) =>
              quantity < 0 &&
              isElsewhere(isin) && (
                <Action
                  label={reportedFailing ? "Report delivery" : "Report a fail"}
                  submit={() => api.put("/clearing/positions/{id}/failing", { id }, { failing: !reportedFailing })}
                />
              ),
          ),
      ]}
    />
  );
}

export function BuyIns() {
  const { isStaff } = useSession();
  const { nameOf, firms } = useClearingNames();

  return (
    <List
      title="Buy-ins"
      path="/clearing/buy-ins"
      newestFirst
      empty="None."
      columns={(c) => [
        c.date("Date", "executionDate"),
        c.firm("Seller", "member"),
        c.text("Security", nameOf),
        c.number("Quantity", "quantity"),
        c.wide(c.number("Limit", "limitPrice")),
        c.wide(c.number("Price", "price")),
        c.money("Cost", "cost", "currency"),
        c.status("Stage", (row) => row.stage ?? "ordered", tones),
        isStaff &&
          c.actions(
            ({ id, stage }) =>
              stage === "ordered" && (
                <>
                  <Action
                    label="Record the purchase"
                    fields={{ seller: field.select("Bought from", firms), price: field.decimal("Price") }}
                    submit={(purchase) => api.post("/clearing/buy-ins/{id}/execute", { id }, purchase)}
                  />
                  <Action
                    label="Discharge"
                    confirm="The buyers are paid the limit price, and get no securities."
                    submit={() => api.post("/clearing/buy-ins/{id}/discharge", { id })}
                  />
                </>
              ),
          ),
      ]}
    />
  );
}
