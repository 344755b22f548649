import { api } from "@/api";
import { Notice, orderOfDates, Table, Upload } from "@/kit";

export const UploadStatement = () => (
  <Upload
    label="Upload a statement"
    about="CSV, Excel, camt.053 or MT940. Loading it twice does no harm."
    accept=".csv,.tsv,.txt,.xlsx,.xml,.sta,.mt940,.940,.swi"
    fields={{ dates: orderOfDates }}
    send={(file, params, values) => api.post("/payments/statements", { ...params, ...values }, file)}
    show={({ matched, unmatched, repeated, outgoing, rows }) => (
      <>
        <Notice tone={unmatched || rows.some((row) => row.outcome === "reversed") ? "warn" : "good"}>
          {matched} matched, {unmatched} not matched, {repeated} recorded before, {outgoing} outgoing.
        </Notice>
        <Table
          label="Rows"
          rows={rows}
          columns={(c) => [
            c.number("Line", "line"),
            c.wide(c.name("From", (row) => row.from ?? row.details)),
            c.money("Amount", "amount", "currency"),
            c.status("Outcome", "outcome", { matched: "good", unmatched: "warn", reversed: "bad" }),
          ]}
        />
      </>
    )}
  />
);
