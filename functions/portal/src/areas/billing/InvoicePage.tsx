import { useParams } from "react-router";
import { api, useGet, useToday, type Schema } from "@/api";
import { Action, Card, Details, field, FileLink, format, List, Loaded, Page, Status, Table } from "@/kit";
import { feeColumns } from "./columns";

type Invoice = Schema<"InvoiceItem">;

export default function InvoicePage() {
  const { number = "" } = useParams();
  const query = useGet("/invoices/{number}", { number }, { every: 10 });
  const pdf = (
    <FileLink path="/invoices/{number}/pdf" params={{ number }}>
      PDF
    </FileLink>
  );

  return (
    <Page title={number} actions={query.data && <Steps invoice={query.data} />}>
      <Loaded query={query}>
        {(it) => (
          <>
            <Card title="Summary" actions={pdf}>
              <Details
                items={{
                  To: it.name,
                  Status: <Status value={it.status} />,
                  Issued: format.date(it.issued),
                  Due: it.status === "credited" ? undefined : format.date(it.due),
                  Corrects: it.corrects ?? undefined,
                  Total: format.money(it.total, it.currency),
                  Outstanding: format.money(it.outstanding, it.currency),
                }}
              />
              <Table
                label="Lines"
                rows={it.lines}
                columns={(c) => [
                  c.named("Description", "description"),
                  c.wide(c.number("Items", "count")),
                  c.wide(c.money("Net", "net")),
                  c.wide(c.percent("VAT rate", "vatRate")),
                  c.wide(c.money("VAT", "vat")),
                  c.money("Amount", "amount"),
                ]}
              />
            </Card>
            {!it.corrects && (
              <List title="Each fee" path="/invoices/{number}/fees" params={{ number }} columns={feeColumns(false)} />
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Steps({ invoice: { number, currency, outstanding, status, payer } }: { invoice: Invoice }) {
  const today = useToday();
  if (status === "credited") return null;

  return (
    <>
      <Action
        label="Issue a credit note"
        roles={["finance"]}
        confirm="A credit note cannot be changed or withdrawn."
        fields={{ amount: field.money("Amount, with VAT", currency), reason: field.text("Reason") }}
        submit={(values) => api.post("/invoices/{number}/credit-notes", { number }, values)}
        done={(note) => `${note.number} is issued.`}
      />
      {status !== "paid" && (
        <Action
          label="Record a payment"
          primary
          roles={["finance"]}
          fields={{
            amount: field.money("Amount", currency).initial(outstanding),
            date: field.date("Received on").initial(today),
            bankReference: field.text("Bank’s reference"),
          }}
          submit={(values) => api.post("/payments", {}, { ...values, currency, details: number, from: payer })}
        />
      )}
    </>
  );
}
