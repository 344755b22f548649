import { api } from "@/api";
import { Action, field, List } from "@/kit";

export const Liquidity = () => (
  <List
    title="The clearing house’s cash"
    path="/clearing/liquidity"
    rowKey={(row) => row.currency}
    actions={
      <Action
        label="Record a liquidity line"
        submitLabel="Save"
        about="Within it, sellers are paid before buyers have paid. A limit of zero ends it."
        fields={{
          currency: field.text("Currency").initial("EUR"),
          limit: field.money("Limit"),
          provider: field.text("Bank"),
        }}
        submit={(line) => api.post("/clearing/liquidity", {}, line)}
      />
    }
    columns={(c) => [
      c.money("Cash", "cash", "currency"),
      c.money("Line", "limit", "currency"),
      c.text("From", "provider"),
    ]}
  />
);
