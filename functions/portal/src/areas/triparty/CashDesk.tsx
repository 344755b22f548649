import Big from "big.js";
import { api, useGet, useSession, useToday } from "@/api";
import { Action, Card, Details, Empty, field, format, Loaded, Page, Status, Table } from "@/kit";
import { CreditFlags } from "./CreditFlags";
import { PhaseClock } from "./PhaseClock";
import { isLive, size, term, tones, useBoard, useNames, type Bid, type Quote } from "./terms";
import { TodaysContracts } from "./TodaysContracts";

export default function CashDesk() {
  const member = useSession().user?.member;

  return (
    <Page
      title="Tri-party: lend cash"
      about="Bid in cash entry, see the sizes of quotes come in, and take the best in execution."
      actions={<NewBid />}
    >
      <Loaded query={useBoard()}>
        {(board) => {
          const bids = board.bids.filter((bid) => bid.provider === member && isLive(bid));

          return (
            <>
              <PhaseClock board={board} />
              {bids.length === 0 && <Empty>You have no bid in this auction.</Empty>}
              {bids.map((bid) => (
                <OwnBid key={bid.id} bid={bid} />
              ))}
              <TodaysContracts contracts={board.contracts.filter((contract) => contract.cashProvider === member)} />
            </>
          );
        }}
      </Loaded>
      <CreditFlags />
    </Page>
  );
}

function NewBid() {
  const { open } = useNames();
  const today = useToday();
  const currencies = useGet("/triparty/minimums").data?.items.map(({ currency }) => currency) ?? [];

  return (
    <Action
      label="New bid"
      submitLabel="Bid"
      primary
      fields={{
        basket: field.select("Basket", open.baskets),
        agent: field.select("Agent", open.agents).initial(Object.keys(open.agents)[0]),
        currency: field.select("Currency", [...new Set(currencies)]).initial("EUR"),
        amount: field.money("Amount").initial("50,000,000"),
        startDate: field.date("Start date").initial(today),
        endDate: field.date("End date"),
        preferredRate: field.decimal("Preferred rate", "% a year").optional(),
      }}
      submit={(bid) => api.post("/triparty/bids", {}, bid)}
      done="Your bid is in."
    />
  );
}

function OwnBid({ bid }: { bid: Bid }) {
  const { baskets, agents, firms } = useNames();
  const isSealed = bid.phase !== "execution";
  const sealed = <span className="muted">Sealed</span>;

  return (
    <Card
      title={`${size(bid.amount, bid.currency)} against ${baskets[bid.basket] ?? ""}`}
      actions={
        <>
          <Status value={bid.status} tones={tones} />
          {bid.phase === "cash-entry" && bid.status === "open" && (
            <Action label="Withdraw" submit={() => api.delete("/triparty/bids/{id}", { id: bid.id })} />
          )}
        </>
      }
    >
      <Details
        items={{
          Term: term(bid),
          Agent: agents[bid.agent],
          "Preferred rate": format.percent(bid.preferredRate),
          Placed: size(bid.filledAmount, bid.currency),
        }}
      />
      {bid.phase !== "cash-entry" && (
        <Table
          label="Quotes"
          rows={bid.quotes}
          empty="No quotes."
          columns={(c) => [
            c.text("Collateral provider", ({ provider }) => (provider ? firms[provider] : sealed)),
            c.right("Rate", ({ rate }) => (isSealed ? sealed : <strong>{format.percent(rate, 3)}</strong>)),
            c.number("Size", "amount"),
            !isSealed && c.wide(c.number("Minimum", (quote) => quote.minimumAmount ?? bid.minimumAmount)),
            !isSealed && c.wide(c.number("Taken", "filledAmount")),
            !isSealed && c.status("Status", "status", tones),
            !isSealed && c.actions((quote) => <Answer bid={bid} quote={quote} />),
          ]}
        />
      )}
    </Card>
  );
}

/** The dialog opens on the most that can be taken, so a click and Enter make the contract. */
function Answer({ bid, quote }: { bid: Bid; quote: Quote }) {
  const { id, rate } = quote;
  const provider = useNames().firms[quote.provider ?? ""];
  const [ofBid, ofQuote] = [
    Big(bid.amount).minus(bid.filledAmount ?? 0),
    Big(quote.amount).minus(quote.filledAmount ?? 0),
  ];
  const most = ofBid.lt(ofQuote) ? ofBid : ofQuote;
  if (quote.status !== "open" || most.lt(quote.minimumAmount ?? bid.minimumAmount)) return null;

  return (
    <>
      <Action
        label="Take"
        title={`Take ${provider} at ${format.percent(rate, 3)}`}
        about="This makes a binding contract."
        primary
        fields={{ amount: field.money("Amount", bid.currency).initial(format.number(most.toFixed())) }}
        submit={(order) => api.post("/triparty/quotes/{id}/orders", { id }, order)}
        done={(contract) => `Done. ${format.money(contract.repurchaseAmount, bid.currency)} comes back.`}
      />
      <Action
        label="Reject"
        title={`Reject ${provider} at ${format.percent(rate, 3)}`}
        confirm="You will not be able to take it afterwards."
        submit={() => api.post("/triparty/quotes/{id}/reject", { id })}
      />
    </>
  );
}
