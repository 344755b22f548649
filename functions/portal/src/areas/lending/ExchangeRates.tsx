import { api } from "@/api";
import { Action, field, List } from "@/kit";

export const ExchangeRates = () => (
  <List
    title="Exchange rates"
    path="/lending/exchange-rates"
    empty="None, so collateral must be in its loan’s currency."
    actions={
      <Action
        label="Enter a rate"
        submitLabel="Save"
        roles={["post-trade"]}
        about="The European Central Bank’s latest. Collateral is valued at it from the next mark."
        fields={{ currency: field.text("Currency"), perEuro: field.decimal("Units for one euro") }}
        submit={(rate) => api.post("/lending/exchange-rates", {}, rate)}
      />
    }
    columns={(c) => [c.text("Currency", "currency"), c.number("For one euro", "perEuro"), c.date("Entered", "entered")]}
  />
);
