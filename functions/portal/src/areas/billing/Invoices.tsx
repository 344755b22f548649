import { useSession, type Schema } from "@/api";
import { List, Page, Tabs, useUrlState, type Columns } from "@/kit";
import { ageingColumns, feeColumns } from "./columns";

const tabs = { invoices: "Invoices", "credit-notes": "Credit notes", fees: "Fees" };

export default function Invoices() {
  const { isStaff } = useSession();
  const [tab, setTab] = useUrlState<keyof typeof tabs>("show", "invoices");
  const columns: Columns<Schema<"InvoiceItem">> = (c) => [
    c.link("Number", "number", ({ number }) => `/invoices/${number}`),
    isStaff && c.wide(c.note("Payer", "name")),
    c.wide(c.date("Issued", "issued")),
    tab === "invoices" && c.wide(c.date("Due", "due")),
    c.money("Total", "total", "currency"),
    tab === "invoices" && c.wide(c.money("Outstanding", "outstanding")),
    c.status("Status", "status"),
  ];

  return (
    <Page
      title="Invoices and fees"
      about="Fees are invoiced on the first of each month."
      actions={<Tabs label="Show" options={tabs} value={tab} onChange={setTab} />}
    >
      {!isStaff && (
        <List title="Balance" path="/billing/receivables" empty="You owe nothing." columns={ageingColumns} />
      )}
      {tab === "fees" ? (
        <List title="Fees" path="/fees" newestFirst columns={feeColumns(isStaff)} />
      ) : (
        <List title={tabs[tab]} path={`/${tab}`} newestFirst rowKey={({ number }) => number} columns={columns} />
      )}
    </Page>
  );
}
