import { api } from "@/api";
import { Action, field, format, List, Notice, Upload } from "@/kit";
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
        <Upload
          label="Upload confirmations"
          about="A CSV or Excel file with a position on each row, and a quantity if only part has settled."
          send={(file, params) => api.post("/clearing/confirmations", params, file)}
          show={({ confirmed }) => <Notice tone="good">Positions confirmed: {format.number(confirmed)}.</Notice>}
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
