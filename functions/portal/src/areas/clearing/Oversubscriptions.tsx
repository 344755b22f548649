import { api, useGet } from "@/api";
import { Action, field, List } from "@/kit";
import { useClearingNames } from "./names";

/** Shown only while one waits. */
export function Oversubscriptions() {
  const { nameOf } = useClearingNames();
  const awaited = useGet("/clearing/oversubscriptions").data?.items.length ?? 0;

  return (
    awaited > 0 && (
      <List
        title="Oversubscriptions that await the issuer’s agent"
        path="/clearing/oversubscriptions"
        columns={(c) => [
          c.text("Security", nameOf),
          c.date("Expired", "expired"),
          c.number("New shares asked for", "asked"),
          c.actions(({ id }) => (
            <Action
              label="Record the answer"
              roles={["post-trade", "operator"]}
              confirm="The liable sellers must deliver that share."
              fields={{ percent: field.decimal("Accepted", "%") }}
              submit={(values) => api.post("/clearing/oversubscriptions/{id}/acceptance", { id }, values)}
            />
          )),
        ]}
      />
    )
  );
}
