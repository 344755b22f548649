import { api } from "@/api";
import { Action, field, format, List } from "@/kit";
import { participants, staff } from "../roles";

export const LossClaims = () => (
  <List
    title="Claims on the operator"
    path="/settlement-claims"
    newestFirst
    empty="There are none. A claim is made from the page of the settlement that failed."
    columns={(c) => [
      c.wide(c.date("Date", "date")),
      c.firm("Participant", "participant"),
      c.wide(c.named("Grounds", (it) => [it.settlement, it.grounds, it.answer].filter(Boolean).join(" — "))),
      c.right("Loss", ({ loss }) => format.money(loss.amount, loss.currency)),
      c.wide(c.money("Award", "award")),
      c.status("Status", (it) => it.status!, { lodged: "warn", upheld: "good" }),
      c.actions(({ id, status, loss }) => (
        <>
          {status === "lodged" && (
            <Action
              label="Withdraw"
              roles={participants}
              confirm="It can be made again only within the fifteen working days."
              submit={() => api.post("/settlement-claims/{id}/withdraw", { id })}
            />
          )}
          {status !== "withdrawn" && (
            <Action
              label={status === "lodged" ? "Decide" : "Decide again"}
              roles={staff}
              fields={{
                award: field.money("Award", loss.currency).hint("Nothing rejects it."),
                reasons: field.note("Reasons"),
              }}
              submit={(values) => api.post("/settlement-claims/{id}/decision", { id }, values)}
            />
          )}
        </>
      )),
    ]}
  />
);
