import { api } from "@/api";
import { Action, field, List } from "@/kit";

export const Waivers = ({ id }: { id: string }) => (
  <List
    title="Waivers"
    path="/members/{id}/waivers"
    params={{ id }}
    newestFirst
    empty="No bye-law has been waived."
    actions={
      <Action
        label="Waive a bye-law"
        submitLabel="Waive"
        roles={["membership"]}
        about="A waiver of 3.04.10, 3.05.03, 3.06.01 or Appendix 3.7 lifts the venue’s check. Any other is only a record."
        fields={{
          byeLaw: field.text("Bye-law").hint("Of Chapter 3, such as 3.05.03."),
          authorityReference: field.text("The authority’s approval"),
          reason: field.note("Reason"),
          through: field.date("Last day").optional(),
        }}
        submit={(values) => api.post("/members/{id}/waivers", { id }, values)}
      />
    }
    columns={(c) => [
      c.text("Bye-law", "byeLaw"),
      c.wide(c.text("Approval", "authorityReference")),
      c.wide(c.date("Granted", "granted")),
      c.date("Last day", "through"),
      c.note("Reason", ({ reason, withdrawal }) => (withdrawal ? `Withdrawn: ${withdrawal}` : reason)),
      c.actions(
        ({ id: waiver, withdrawal }) =>
          !withdrawal && (
            <Action
              label="Withdraw"
              roles={["membership"]}
              about="What was done under it stands."
              fields={{ reason: field.note("Reason") }}
              submit={(values) => api.post("/members/{id}/waivers/{waiver}/withdraw", { id, waiver }, values)}
            />
          ),
      ),
    ]}
  />
);
