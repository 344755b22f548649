import { api, type Schema } from "@/api";
import { Action, Card, Details, field, format, Table } from "@/kit";
import { markets } from "../membership/words";

export function Terms({ terms: { seller, baseRates, markets: rows } }: { terms: Schema<"BillingTerms"> }) {
  const enterRate = (
    <Action
      label="Enter a rate"
      roles={["finance"]}
      fields={{ from: field.date("From"), rate: field.decimal("Base rate", "%") }}
      submit={(values) => api.post("/tariff/base-rates", {}, values)}
    />
  );
  const nameSeller = (
    <Action
      label="Edit"
      title="Edit whom to pay"
      submitLabel="Save"
      roles={["finance"]}
      fields={{
        name: field.text("Name").initial(seller.name),
        address: field.text("Address").optional().initial(seller.address),
        vatNumber: field.text("VAT number").optional().initial(seller.vatNumber),
        bankAccount: field.text("Bank account").optional().initial(seller.bankAccount),
      }}
      submit={(values) => api.put("/tariff/seller", {}, values)}
    />
  );

  return (
    <>
      <Card title="Terms of payment">
        <Table
          label="Terms of payment"
          rows={rows}
          rowKey={(row) => row.market}
          columns={(c) => [
            c.text("Market", (row) => markets[row.market]),
            c.number("Days to pay", "daysToPay"),
            c.percent("Over base rate", "margin"),
            c.wide(c.number("Days overdue before termination", "daysToTermination")),
            c.actions((row) => <ChangeTerms {...row} />),
          ]}
        />
      </Card>
      <div className="columns">
        <Card title="Bank of England base rate" actions={enterRate}>
          <Table
            label="Base rates"
            rows={baseRates}
            columns={(c) => [
              c.text("From", (rate) => (rate.isSample ? "A sample, until one is entered" : format.date(rate.from))),
              c.percent("Rate", "rate"),
            ]}
          />
        </Card>
        <Card title="Whom to pay" actions={nameSeller}>
          <Details
            items={{
              Name: seller.name,
              Address: seller.address,
              "VAT number": seller.vatNumber,
              "Bank account": seller.bankAccount,
            }}
          />
        </Card>
      </div>
    </>
  );
}

const ChangeTerms = ({ market, ...terms }: Schema<"MarketsTerms">) => (
  <Action
    label="Change"
    title={`Change terms of payment in ${markets[market]}`}
    roles={["finance"]}
    fields={{
      daysToPay: field.whole("Days to pay").initial(terms.daysToPay),
      margin: field.decimal("Interest over the base rate", "%").initial(terms.margin),
      daysToTermination: field.whole("Days overdue before termination").initial(terms.daysToTermination),
    }}
    submit={(values) => api.put("/tariff/terms/{market}", { market }, values)}
  />
);
