import type { ReactNode } from "react";
import { api, useGet, useSession, type Schema } from "@/api";
import { Action, field, format, List } from "@/kit";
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

export function Offers({ actions }: { actions?: ReactNode }) {
  const { nameOf } = useClearingNames();

  return (
    <List
      title="Voluntary events"
      path="/clearing/offers"
      actions={actions}
      empty="None."
      columns={(c) => [
        c.text("Security", nameOf),
        c.words("Kind", "kind"),
        c.date("Expires", "expires"),
        c.dateTime("Notices by", (offer) => offer.requestBy),
        c.number("Requested", (offer) => offer.requests.reduce((sum, request) => sum + request.quantity, 0)),
        c.actions((offer) => <LiabilityNotice {...offer} />),
      ]}
    />
  );
}

function LiabilityNotice({ id, isin }: Schema<"VoluntaryEvent">) {
  const positions = useGet("/clearing/positions", { limit: 1000 }).data?.items ?? [];
  const longs = positions.filter((each) => each.isin === isin && each.quantity > 0);

  return (
    <Action
      label="Request liability"
      about="A purchase that has not been delivered takes the offer’s outcome instead."
      fields={{
        position: field.select(
          "Purchase",
          Object.fromEntries(
            longs.map((each) => [
              each.id,
              `${each.member}: ${format.number(each.quantity)} due ${format.date(each.settlementDate)}`,
            ]),
          ),
        ),
        quantity: field.whole("Quantity"),
      }}
      submit={(request) => api.post("/clearing/offers/{id}/requests", { id }, request)}
    />
  );
}
