import { List, Page } from "@/kit";
import { Payer } from "./Payer";

const unlessZero = (amount: string) => (+amount === 0 ? null : amount);

export default function Ledger() {
  return (
    <Page title="Ledger" about="Double entry. In each currency, debits equal credits.">
      <List
        title="Trial balance"
        path="/billing/balances"
        columns={(c) => [
          c.words("Account", "account"),
          c.wide(c.money("Debits", "debit")),
          c.wide(c.money("Credits", "credit")),
          c.money("Balance", "balance", "currency"),
        ]}
      />
      <List
        title="Entries"
        path="/billing/ledger"
        newestFirst
        columns={(c) => [
          c.wide(c.date("Date", "date")),
          c.wide(c.text("Document", "document")),
          c.words("Account", "account"),
          c.wide(c.words("Fee", "fee")),
          c.wide(c.text("Payer", ({ payer }) => <Payer id={payer} />)),
          c.money("Debit", (line) => unlessZero(line.debit), "currency"),
          c.money("Credit", (line) => unlessZero(line.credit), "currency"),
        ]}
      />
    </Page>
  );
}
