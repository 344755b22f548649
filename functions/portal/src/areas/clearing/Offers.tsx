import type { ReactNode } from "react";
import { api, traders, useGet, type Role, type Schema } from "@/api";
import { Action, field, format, List, useMembers } from "@/kit";
import { useClearingNames } from "./names";
import { Oversubscriptions } from "./Oversubscriptions";

export function Offers({ actions }: { actions?: ReactNode }) {
  const { nameOf } = useClearingNames();

  return (
    <>
      <List
        title="Voluntary events"
        path="/clearing/offers"
        actions={actions}
        empty="None."
        columns={(c) => [
          c.name("Security", nameOf),
          c.note("Terms", (offer) => termsOf(offer, nameOf)),
          c.wide(c.date("Expires", "expires")),
          c.wide(c.date("Pays", "payDate")),
          c.name("Notices by", (offer) => (offer.defaultOnly ? "None is taken" : format.dateTime(offer.requestBy))),
          c.note("Requested", requested),
          c.actions((offer) => !offer.defaultOnly && <LiabilityNotice {...offer} />),
        ]}
      />
      <Oversubscriptions />
    </>
  );
}

type Offer = Schema<"VoluntaryEvent">;

function termsOf({ kind, price, ratio, newIsin }: Offer, nameOf: (security: { isin: string }) => string) {
  if (kind === "cash-tender") return `Tender at ${format.money(price)}`;
  if (kind === "rights") return `Rights to ${format.number(ratio)} new for each old, at ${format.money(price)}`;

  const cash = +price > 0 ? `, and ${format.money(price)} in cash` : "";
  return `Exchange for ${format.number(ratio)} of ${nameOf({ isin: newIsin! })} each${cash}`;
}

function requested({ requests }: Offer) {
  const sum = (of: (request: Schema<"Liability">) => number) => requests.reduce((all, each) => all + of(each), 0);
  const further = sum((each) => each.oversubscription ?? 0);
  const compensated = sum((each) => (each.italian ? each.quantity : 0));

  return [
    format.number(sum((each) => each.quantity)),
    further > 0 && `${format.number(further)} further new shares`,
    compensated > 0 && `compensation for ${format.number(compensated)}`,
  ]
    .filter(Boolean)
    .join("; ");
}

const requesters: Role[] = [...traders, "post-trade", "operator"];

function LiabilityNotice({ id, isin, kind, notional }: Offer) {
  const positions = useGet("/clearing/positions", { limit: 1000 }).data?.items ?? [];
  const members = useMembers();
  const isItalian = useClearingNames().instruments.some((each) => each.isin === isin && each.market === "italy");
  const isOutsideRights = kind === "rights" && !notional;

  const longs =
    notional?.map((each) => ({ ...each, id: each.position, when: "rights" })) ??
    positions
      .filter((each) => each.isin === isin)
      .map((each) => ({ ...each, when: `due ${format.date(each.settlementDate)}` }));
  if (!longs.some((each) => each.quantity > 0)) return <span className="muted">No open purchase</span>;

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
        roles={requesters}
        about="A purchase that has not been delivered takes the offer’s outcome instead."
        fields={{ ...purchase, ...(isOutsideRights ? { oversubscription } : undefined) }}
        submit={(request) => api.post("/clearing/offers/{id}/requests", { id }, request)}
        done="The notice is recorded."
      />
      {isOutsideRights && isItalian && (
        <Action
          label="Claim compensation"
          roles={requesters}
          done="The claim is recorded."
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
