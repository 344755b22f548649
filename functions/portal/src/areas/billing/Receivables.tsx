import { api, useGet, type Schema } from "@/api";
import { Action, Card, Chart, Empty, field, format, List, Loaded, Page, Tabs, useUrlState } from "@/kit";
import { ageingColumns, usePayerField } from "./columns";

export default function Receivables() {
  const revenue = useGet("/billing/revenue", { limit: 1000, order: "descending" }, { every: 30 });
  const actions = (
    <>
      <Action
        label="Charge or credit"
        about="For what the tariff does not price. It goes on the payer’s next invoice, without VAT."
        fields={{
          payer: usePayerField(),
          description: field.text("Description"),
          amount: field.money("Amount").hint("Below zero for a credit."),
          currency: field.text("Currency").initial("EUR"),
        }}
        submit={(values) => api.post("/fees", {}, values)}
      />
      <Action
        label="Invoice now"
        primary
        confirm="Every fee that has not been invoiced is, ahead of the monthly run."
        submit={() => api.post("/billing/runs")}
        done={({ invoices }) => `Invoices issued: ${invoices}.`}
      />
    </>
  );

  return (
    <Page title="Receivables" actions={actions}>
      <Loaded query={revenue}>{({ items }) => <Revenue items={items.toReversed()} />}</Loaded>
      <List title="Ageing" path="/billing/receivables" empty="Nobody owes anything." columns={ageingColumns} />
    </Page>
  );
}

function Revenue({ items }: { items: Schema<"Revenue">[] }) {
  const [currency, setCurrency] = useUrlState("currency", "EUR");
  const currencies = Object.fromEntries(items.map((item) => [item.currency, item.currency]));
  const shown = items.filter((item) => item.currency === currency);

  // The sums only place the bars, so floating point does no harm.
  function chart(title: string, nameOf: (item: Schema<"Revenue">) => string) {
    const names = [...new Set(shown.map(nameOf))];
    const sum = (name: string) => shown.reduce((total, item) => total + (nameOf(item) === name ? +item.amount : 0), 0);
    const points = names.map((name, place): [number, number] => [place, sum(name)]);

    return (
      <Card
        title={title}
        actions={<Tabs label="Currency" options={currencies} value={currency} onChange={setCurrency} />}
      >
        {points.length === 0 ? (
          <Empty>Nothing has been invoiced.</Empty>
        ) : (
          <Chart label={title} x={names} series={[{ name: `${currency}, without VAT`, kind: "bar", points }]} />
        )}
      </Card>
    );
  }

  return (
    <div className="columns">
      {chart("Revenue by month", (item) => item.month.slice(0, 7))}
      {chart("Revenue by fee", (item) => format.words(item.fee))}
    </div>
  );
}
