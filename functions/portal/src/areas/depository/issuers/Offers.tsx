import { api, useSession, type Schema } from "@/api";
import { Action, field, format, List, Page, useUrlState } from "@/kit";
import { useAccounts, useSecurities } from "../choices";
import { actors, staff } from "../roles";

export default function Offers() {
  const accounts = useAccounts();
  const { isStaff } = useSession();
  const [ended, setEnded] = useUrlState("refunds", "");
  const quantity = field.whole("Quantity");
  const open = (
    <Action
      label="Open an offer"
      roles={staff}
      fields={{
        isin: field.select("Security", useSecurities()),
        quantity,
        price: field.decimal("Price").hint("For a share, or in percent of a bond’s nominal."),
        closes: field.date("Last day"),
      }}
      submit={(values) => api.post("/offers", {}, values)}
      done="The offer is open."
    />
  );

  const steps = ({ id, name, closes }: Schema<"PrimaryOfferItem">) => (
    <>
      <Action
        label="Apply"
        title={`Apply for ${name}`}
        roles={actors}
        confirm="It is paid for in full now. What is not allotted is refunded."
        danger={false}
        fields={{ account: field.select("Account", accounts), quantity }}
        submit={(values) => api.post("/offers/{id}/applications", { id }, values)}
        done="The application is made, and paid for."
      />
      <Action
        label="Allot"
        title={`Allot ${name}`}
        about={`It can be allotted after ${format.date(closes)}, and abandoned at any time.`}
        roles={staff}
        confirm="This cannot be undone."
        fields={{ abandon: field.check("Abandon it, and refund everything") }}
        submit={(values) => api.post("/offers/{id}/allot", { id }, values)}
        done={`The offer of ${name} has ended.`}
        onDone={() => setEnded(id)}
      />
    </>
  );

  return (
    <Page title="New issues" about="An oversubscribed offer is allotted pro rata." actions={open}>
      <List
        title="Offers"
        path="/offers"
        empty="No offer is open."
        columns={(c) => [
          c.note("Security", "name"),
          c.wide(c.number("Offered", "quantity")),
          c.money("Price", "price"),
          c.wide(c.date("Last day", "closes")),
          c.wide(c.number(isStaff ? "Applied for" : "You applied for", "appliedFor")),
          c.actions(steps),
        ]}
      />
      {ended && <Refunds id={ended} />}
    </Page>
  );
}

/** An offer leaves the list when it ends, so its refunds cannot hang from its row. */
const Refunds = ({ id }: { id: string }) => (
  <List
    title="Refunds of the offer that has ended"
    path="/offers/{id}/refunds"
    params={{ id }}
    empty="Nothing is refunded."
    columns={(c) => [
      c.wide(c.text("Account", "account")),
      c.note("Payee", "payee"),
      c.money("Refund", "net", "currency"),
    ]}
  />
);
