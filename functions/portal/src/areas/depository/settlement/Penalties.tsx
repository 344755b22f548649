import { api, type Schema } from "@/api";
import { Action, field, List } from "@/kit";
import { participants, staff } from "../roles";

export const Penalties = () => (
  <List
    title="Penalties"
    path="/settlement-penalties"
    newestFirst
    empty="There are none."
    columns={(c) => [
      c.wide(c.date("Date", "date")),
      c.firm("Participant", "participant"),
      c.wide(c.named("Reason", (it) => [it.reason, it.grounds, it.answer].filter(Boolean).join(" — "))),
      c.money("Fine, EUR", "fine"),
      c.wide(c.text("Suspends", (it) => (it.suspends ? "Yes" : "No"))),
      c.status("Status", (it) => it.status!, { final: "plain", contested: "warn" }),
      c.actions(step),
    ]}
  />
);

function step({ id, status }: Schema<"Penalty">) {
  if (status === "imposed")
    return (
      <>
        <Action
          label="Contest"
          roles={participants}
          fields={{ grounds: field.note("Grounds") }}
          submit={(values) => api.post("/settlement-penalties/{id}/contest", { id }, values)}
        />
        <Action
          label="Quash"
          roles={staff}
          fields={{ reasons: field.note("Reasons") }}
          submit={(values) => api.post("/settlement-penalties/{id}/answer", { id }, { ...values, quash: true })}
        />
      </>
    );

  return (
    status === "contested" && (
      <Action
        label="Answer"
        roles={staff}
        fields={{ quash: field.check("Quash it"), reasons: field.note("Reasons") }}
        submit={(values) => api.post("/settlement-penalties/{id}/answer", { id }, values)}
      />
    )
  );
}
