import { api, type Schema } from "@/api";
import { Action, field, format, Notice, orderOfDates, Table } from "@/kit";
import { classes, debtFields } from "../market/instruments";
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
        ...debtFields,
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
        dates: orderOfDates,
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
