import { api } from "@/api";
import { Action, format, List, Page } from "@/kit";

export default function Parked() {
  return (
    <Page title="Parked events" about="What one part of the venue sent and another could not take. Nothing is dropped.">
      <List
        title="Waiting"
        path="/operations/parked"
        empty="Nothing is parked."
        columns={(c) => [
          c.dateTime("Parked", "time"),
          c.named("For", ({ target }) => format.words(target.replace("/", ": "))),
          c.named("Cause", "message"),
          c.actions(({ id }) => (
            <Action
              label="Deliver again"
              submit={() => api.post("/operations/parked/{id}/retry", { id })}
              done="Delivered."
            />
          )),
        ]}
      />
    </Page>
  );
}
