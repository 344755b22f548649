import { api } from "@/api";
import { Action, field, List } from "@/kit";
import { useLendingNames } from "./names";

export const ExchangeRates = () => (
  <List
    title="Exchange rates"
    path="/lending/exchange-rates"
    empty="None, so collateral must be in its loan’s currency."
    actions={
      <>
        <Quotations />
        <Action
          label="Enter a rate"
          submitLabel="Save"
          roles={["post-trade"]}
          about="The European Central Bank’s latest. Collateral is valued at it from the next mark, and it is good for five business days."
          fields={{ currency: field.text("Currency"), perEuro: field.decimal("Units for one euro") }}
          submit={(rate) => api.post("/lending/exchange-rates", {}, rate)}
        />
      </>
    }
    columns={(c) => [c.text("Currency", "currency"), c.number("For one euro", "perEuro"), c.date("Entered", "entered")]}
  />
);

function Quotations() {
  const { securities } = useLendingNames();

  return (
    <Action
      label="Price a suspended security"
      submitLabel="Save"
      roles={["post-trade"]}
      about="From three quotations or more, the highest and the lowest are left out."
      fields={{
        isin: field.select("Security", securities),
        prices: field.text("Prices").hint("With spaces between them, such as 2.10 2.15 2.30."),
        source: field.text("Who gave them"),
      }}
      submit={({ isin, prices, source }) =>
        api.post("/lending/securities/{isin}/quotations", { isin }, { source, prices: prices.trim().split(/\s+/) })
      }
    />
  );
}
