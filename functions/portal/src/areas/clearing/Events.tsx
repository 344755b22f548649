import { api, useToday } from "@/api";
import { Action, field, group, Table } from "@/kit";
import { accounts, useClearingNames } from "./names";

export function OtcTrade() {
  const { firms, securities } = useClearingNames();

  return (
    <Action
      label="Submit an OTC trade"
      submitLabel="Submit"
      fields={{
        reference: field.text("The platform’s reference"),
        tradeDate: field.date("Trade date").initial(useToday()),
        isin: field.select("Security", securities),
        quantity: field.whole("Quantity"),
        price: field.decimal("Price"),
        buyer: field.select("Buyer", firms),
        buyerAccount: field.select("Buyer’s account", accounts).initial("house"),
        seller: field.select("Seller", firms),
        sellerAccount: field.select("Seller’s account", accounts).initial("house"),
      }}
      submit={(trade) => api.post("/clearing/trades", {}, { ...trade, reference: trade.reference.toLowerCase() })}
      done="It is novated."
    />
  );
}

export function CorporateActions() {
  const { securities, firms } = useClearingNames();
  const isin = field.select("Security", securities);
  const outcome = {
    ratio: field.decimal("New units for each old one").optional(),
    newIsin: field.select("New security", securities).optional(),
  };

  return (
    <>
      <Action
        label="Announce an offer"
        fields={{
          isin,
          kind: field.select("Kind", ["cash-tender", "exchange", "rights"]),
          expires: field.date("Expires"),
          payDate: field.date("Pay date"),
          price: field.decimal("Tender or subscription price").optional(),
          ...outcome,
          ...group("For a security in CREST", {
            aconDate: field.date("CREST’s deadline").optional().hint("By default, the business day before expiry."),
            aconTime: field
              .time("Time of that deadline", "London time")
              .optional()
              .hint("By default, CREST’s usual time."),
            defaultOnly: field.check("CREST does not support the event"),
          }),
        }}
        submit={(offer) => api.post("/clearing/offers", {}, offer)}
        done="It is announced."
      />
      <Action
        label="Announce a mandatory event"
        about="For a security held elsewhere. The depository announces its own."
        fields={{
          isin,
          exDate: field.date("Ex date"),
          recordDate: field.date("Record date"),
          paymentDate: field.date("Payment date"),
          cash: field.decimal("Gross cash for each unit").optional(),
          currency: field.text("Currency").initial("EUR"),
          withholding: field
            .decimal("Withholding tax", "%")
            .optional()
            .hint("By default, the market’s. Give it for receipts."),
          fee: field.decimal("Receipt agent’s fee for each unit").optional(),
          ...outcome,
        }}
        submit={(action) => api.post("/clearing/entitlements", {}, action)}
        done="It takes effect at the end of its record date, or on its ex date if that is later."
      />
      <Action
        label="Allocate a loss"
        confirm="It is billed to those who failed in the months up to that date."
        fields={{
          kind: field.select("From", ["italian-dividend", "voluntary-event"]),
          date: field.date("Record or expiration date"),
          amount: field.money("Loss"),
          currency: field.text("Currency").initial("EUR"),
        }}
        submit={(loss) => api.post("/clearing/losses", {}, loss)}
        show={({ items }) => (
          <Table
            label="Shares"
            rows={items}
            columns={(c) => [c.text("Participant", (share) => firms[share.participant]), c.money("Amount", "amount")]}
          />
        )}
      />
    </>
  );
}
