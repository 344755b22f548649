import { api, useToday } from "@/api";
import { Action, field, List, Notice, orderOfDates, Page } from "@/kit";
import { usePayerField } from "./columns";
import { Payer } from "./Payer";

export default function Payments() {
  const payer = usePayerField();
  const money = { amount: field.money("Amount"), currency: field.text("Currency").initial("EUR") };
  const bankReference = field.text("Bank’s reference");

  const actions = (
    <>
      <Action
        label="Record a refund"
        about="Of what a payer has paid beyond its invoices."
        fields={{ payer, ...money, bankReference }}
        submit={(values) => api.post("/payments/refunds", {}, values)}
        done="The refund is recorded."
      />
      <Action
        label="Record a payment"
        fields={{
          ...money,
          date: field.date("Received on").initial(useToday()),
          bankReference,
          from: field.text("From").optional(),
          details: field.text("Details").optional().hint("An invoice number here matches it."),
        }}
        submit={(values) => api.post("/payments", {}, values)}
      />
      <UploadStatement />
    </>
  );

  return (
    <Page title="Payments" actions={actions}>
      <List
        title="Received"
        path="/payments"
        newestFirst
        rowKey={(payment) => payment.bankReference}
        columns={(c) => [
          c.wide(c.date("Date", "date")),
          c.wide(c.text("Bank’s reference", "bankReference")),
          c.note("From", "from"),
          c.wide(c.note("Details", "details")),
          c.money("Amount", "amount", "currency"),
          c.text("Matched to", (payment) =>
            payment.payer ? (
              <Payer id={payment.payer} />
            ) : (
              <Action
                label="Match"
                title={`Match ${payment.bankReference}`}
                fields={{ payer }}
                submit={(values) =>
                  api.post("/payments/match", {}, { ...values, bankReference: payment.bankReference })
                }
              />
            ),
          ),
        ]}
      />
    </Page>
  );
}

const UploadStatement = () => (
  <Action
    label="Upload a statement"
    submitLabel="Upload"
    primary
    about="A CSV or Excel file with columns such as date, amount, details and bank reference. Loading it twice does no harm."
    fields={{
      file: field.file("File", ".csv,.tsv,.txt,.xlsx"),
      dates: orderOfDates,
    }}
    submit={({ file, dates }) => api.post("/payments/statements", { dates }, file)}
    show={({ matched, unmatched, repeated, outgoing }) => (
      <Notice tone={unmatched ? "warn" : "good"}>
        {matched} matched, {unmatched} not matched, {repeated} recorded before, {outgoing} outgoing.
      </Notice>
    )}
  />
);
