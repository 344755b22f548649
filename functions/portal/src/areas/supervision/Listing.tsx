import { api, type Schema } from "@/api";
import { Action, field, format, Notice, Table } from "@/kit";
import { classes } from "../market/instruments";
import { parameterFields } from "./Parameters";

export function ListInstrument() {
  return (
    <Action
      label="List an instrument"
      fields={{
        isin: field.text("ISIN"),
        symbol: field.text("Symbol"),
        name: field.text("Name"),
        class: field.select("Class", classes).initial("equity"),
        currency: field.text("Currency").initial("EUR"),
        ...parameterFields(),
        coupon: field.decimal("Coupon", "bonds, %").optional(),
        frequency: field.whole("Coupons a year", "bonds").optional(),
        issueDate: field.date("Issue date").optional(),
        maturity: field.date("Maturity").optional(),
      }}
      submit={(values) => api.post("/instruments", {}, values)}
      done={({ symbol }) => `${symbol} is listed.`}
    />
  );
}

export function ImportInstruments() {
  return (
    <Action
      label="Upload a file"
      submitLabel="Upload"
      title="Upload a file of instruments"
      primary
      about="A CSV or Excel file with a row for each instrument, and columns such as isin, symbol, name and class."
      fields={{
        file: field.file("File", ".csv,.tsv,.txt,.xlsx"),
        dates: field
          .select("Order of dates", { dmy: "Day first", mdy: "Month first" })
          .optional()
          .hint("Needed only for dates such as 03/04/2027."),
      }}
      submit={({ file, dates }) => api.post("/instruments/import", { dates }, file)}
      show={(report) => <Report {...report} />}
    />
  );
}

function Report({ imported, refused }: Schema<"ImportReport">) {
  return (
    <>
      <Notice tone={refused.length ? "warn" : "good"}>
        {format.number(imported)} listed, {format.number(refused.length)} refused.
      </Notice>
      {refused.length > 0 && (
        <Table
          label="Refused rows"
          rows={refused}
          columns={(c) => [c.number("Line", "line"), c.note("Why it was refused", "message")]}
        />
      )}
    </>
  );
}
