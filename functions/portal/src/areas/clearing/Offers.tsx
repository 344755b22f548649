import type { ReactNode } from "react";
import { api, useGet, type Schema } from "@/api";
import { Action, field, format, List, useMembers } from "@/kit";
import { useClearingNames } from "./names";

export function Offers({ actions }: { actions?: ReactNode }) {
  const { nameOf } = useClearingNames();
  const awaited = useGet("/clearing/oversubscriptions").data?.items.length ?? 0;

  return (
    <>
      <List
        title="Voluntary events"
        path="/clearing/offers"
        actions={actions}
        empty="None."
        columns={(c) => [
          c.text("Security", nameOf),
          c.words("Kind", "kind"),
          c.date("Expires", "expires"),
          c.text("Notices by", (offer) => (offer.defaultOnly ? "None is taken" : format.dateTime(offer.requestBy))),
          c.number("Requested", (offer) => offer.requests.reduce((sum, request) => sum + request.quantity, 0)),
          c.actions((offer) => !offer.defaultOnly && <LiabilityNotice {...offer} />),
        ]}
      />
      {awaited > 0 && (
        <List
          title="Oversubscriptions that await the issuer’s agent"
          path="/clearing/oversubscriptions"
          columns={(c) => [
            c.text("Security", nameOf),
            c.date("Expired", "expired"),
            c.number("New shares asked for", "asked"),
            c.actions(({ id }) => (
              <Action
                label="Record the answer"
                roles={["post-trade", "operator"]}
                confirm="The liable sellers must deliver that share."
                fields={{ percent: field.decimal("Accepted", "%") }}
                submit={(values) => api.post("/clearing/oversubscriptions/{id}/acceptance", { id }, values)}
              />
            )),
          ]}
        />
      )}
    </>
  );
}

function LiabilityNotice({ id, isin, kind, notional }: Schema<"VoluntaryEvent">) {
  const positions = useGet("/clearing/positions", { limit: 1000 }).data?.items ?? [];
  const members = useMembers();
  const isItalian = useClearingNames().instruments.some((each) => each.isin === isin && each.market === "italy");
  const isOutsideRights = kind === "rights" && !notional;

  const longs =
    notional?.map((each) => ({ ...each, id: each.position, when: "rights" })) ??
    positions
      .filter((each) => each.isin === isin)
      .map((each) => ({ ...each, when: `due ${format.date(each.settlementDate)}` }));
  const purchase = {
    position: field.select(
      "Purchase",
      Object.fromEntries(
        longs
          .filter((each) => each.quantity > 0)
          .map((each) => [
            each.id,
            `${members[each.member] ?? each.member}: ${format.number(each.quantity)} ${each.when}`,
          ]),
      ),
    ),
    quantity: field.whole("Quantity").hint("It replaces your last notice. 0 takes that back."),
  };
  const oversubscription = field.whole("Further new shares, if any are left").optional();

  return (
    <>
      <Action
        label="Request liability"
        about="A purchase that has not been delivered takes the offer’s outcome instead."
        fields={{ ...purchase, ...(isOutsideRights ? { oversubscription } : undefined) }}
        submit={(request) => api.post("/clearing/offers/{id}/requests", { id }, request)}
        done="The notice is recorded."
      />
      {isOutsideRights && isItalian && (
        <Action
          label="Claim compensation"
          about="Passes on the Italian market’s claim. It is taken off what you pay for the shares."
          fields={{
            ...purchase,
            price: field.decimal("Indicative price of a right"),
            charges: field.money("The local depository’s charges").optional(),
            evidence: field.text("Documents"),
          }}
          submit={({ position, quantity, ...italian }) =>
            api.post("/clearing/offers/{id}/requests", { id }, { position, quantity, italian })
          }
        />
      )}
    </>
  );
}
