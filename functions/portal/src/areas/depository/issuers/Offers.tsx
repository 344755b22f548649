import { api } from "@/api";
import { Action, field, List, Page } from "@/kit";
import { FileLink, useAccounts, useSecurities } from "../choices";
import { actors, staff } from "../roles";

export default function Offers() {
  const accounts = useAccounts();
  const quantity = field.whole("Quantity");
  const open = (
    <Action
      label="Open an offer"
      roles={staff}
      fields={{
        isin: field.select("Security", useSecurities()),
        quantity,
        price: field.decimal("Price"),
        closes: field.date("Last day"),
      }}
      submit={(values) => api.post("/offers", {}, values)}
    />
  );

  const steps = (id: string) => (
    <>
      <Action
        label="Apply"
        roles={actors}
        confirm="It is paid for in full now. What is not allotted is refunded."
        fields={{ account: field.select("Account", accounts), quantity }}
        submit={(values) => api.post("/offers/{id}/applications", { id }, values)}
      />
      <Action
        label="Allot"
        roles={staff}
        confirm="This cannot be undone."
        fields={{ abandon: field.check("Abandon it, and refund everything") }}
        submit={(values) => api.post("/offers/{id}/allot", { id }, values)}
        show={() => (
          <FileLink path="/offers/{id}/refunds" params={{ id, format: "csv" }}>
            Refunds
          </FileLink>
        )}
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
          c.number("Price", "price"),
          c.wide(c.date("Last day", "closes")),
          c.wide(c.number("Applied for", "appliedFor")),
          c.actions(({ id }) => steps(id)),
        ]}
      />
    </Page>
  );
}
