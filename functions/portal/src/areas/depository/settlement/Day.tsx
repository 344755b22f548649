import { api, useSession, useToday } from "@/api";
import { Action, field, format, List, Page, Tabs, useUrlState } from "@/kit";
import { tones, useAccounts, useParticipants, useSecurities } from "../choices";
import { participants } from "../roles";
import { Credit } from "./Credit";
import { LossClaims } from "./LossClaims";
import { Penalties } from "./Penalties";

const tabs = { open: "To settle", all: "All", credit: "Credit", penalties: "Penalties", claims: "Claims" };

export default function Day() {
  const { isStaff } = useSession();
  const [tab, setTab] = useUrlState<keyof typeof tabs>("show", "open");
  const names = useSecurities();
  const actions = (
    <>
      <Tabs label="Show" options={tabs} value={tab} onChange={setTab} />
      <Instruct securities={names} />
    </>
  );

  return (
    <Page title="Settlement" about="Trades settle by themselves on their settlement date." actions={actions}>
      {tab === "open" && (
        <List
          title="Cash"
          path="/settlements/cash"
          pageSize={10}
          empty="No cash is held or due."
          columns={(c) => [
            isStaff && c.firm("Participant", "participant"),
            c.date("Day", "date"),
            c.wide(c.money("Pays", "pays")),
            c.wide(c.money("Receives", "receives")),
            c.money("Net", "net", "currency"),
            c.wide(c.money("Balance now", "balance")),
            c.wide(c.money("Balance then", "projected")),
          ]}
        />
      )}
      {tab === "credit" && <Credit />}
      {tab === "penalties" && <Penalties />}
      {tab === "claims" && <LossClaims />}
      {(tab === "open" || tab === "all") && (
        <List
          title="Obligations"
          path="/settlements"
          params={{ open: tab === "open" }}
          newestFirst={tab === "all"}
          empty="There is nothing to settle."
          columns={(c) => [
            c.link(
              "Security",
              ({ isin }) => names[isin] ?? isin,
              ({ id }) => `/settlements/${id}`,
            ),
            c.wide(c.date("Settles", "settlementDate")),
            c.wide(c.name("From", ({ kind }) => (kind === "leg" ? "Repo, loan or clearing" : format.words(kind)))),
            c.wide(c.text("Account", "account")),
            c.words("Side", "direction"),
            c.number("Quantity", "quantity"),
            c.wide(c.right("Cash", (it) => format.money(it.pays ? `-${it.amount}` : it.amount, it.currency))),
            c.status("Status", "status", tones),
          ]}
        />
      )}
    </Page>
  );
}

function Instruct({ securities }: { securities: Record<string, string> }) {
  const { user } = useSession();
  const today = useToday();

  return (
    <Action
      label="New instruction"
      primary
      roles={participants}
      about="For a deal made outside the venue’s markets. It waits for the counterparty’s."
      fields={{
        direction: field.select("We", ["deliver", "receive"]),
        counterparty: field.select("Counterparty", useParticipants()),
        isin: field.select("Security", securities),
        quantity: field.whole("Quantity"),
        amount: field.money("Against payment of").optional(),
        account: field.select("Account", useAccounts()).initial(`${user?.member}-OWN`),
        tradeDate: field.date("Trade date").initial(today),
        settlementDate: field.date("Settlement date").initial(today),
        reference: field.text("Your reference"),
        onHold: field.check("Hold it until we release it"),
      }}
      submit={(values) => api.post("/settlements", {}, values)}
      done={({ status }) => `The instruction is ${status}.`}
    />
  );
}
