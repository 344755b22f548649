import { api } from "@/api";
import { Action, field, format, List } from "@/kit";
import { useClearingNames } from "./names";

export function Confirmations() {
  const { nameOf } = useClearingNames();

  return (
    <List
      title="Confirmed as settled elsewhere"
      path="/clearing/confirmations"
      newestFirst
      pageSize={10}
      empty="None in the last week."
      actions={
        <Action
          label="Upload confirmations"
          submitLabel="Upload"
          about="A CSV or Excel file with a position on each row, and a quantity if only part has settled."
          fields={{ file: field.file("File", ".csv,.xlsx,.txt") }}
          submit={({ file }) => api.post("/clearing/confirmations", {}, file)}
          done={({ confirmed }) => `Positions confirmed: ${format.number(confirmed)}.`}
        />
      }
      columns={(c) => [
        c.date("Confirmed", "confirmed"),
        c.firm("Participant", "member"),
        c.text("Security", nameOf),
        c.number("Received", "quantity"),
        c.actions(({ id }) => (
          <Action
            label="Take back"
            confirm="The position is open and margined again."
            fields={{ reason: field.text("Reason") }}
            submit={(values) => api.post("/clearing/confirmations/{id}/retraction", { id }, values)}
          />
        )),
      ]}
    />
  );
}
