import { api, type Role } from "@/api";
import { Action, field, List } from "@/kit";

const roles: Role[] = ["operator", "supervision"];

export const RuleAmendments = () => (
  <List
    title="Amendments to the tri-party rules"
    path="/triparty/rule-amendments"
    newestFirst
    empty="None has been announced."
    actions={
      <Action
        label="Announce an amendment"
        submitLabel="Announce"
        roles={roles}
        about="It is public at once, as an Exchange Notice."
        fields={{
          title: field.text("Title"),
          text: field.note("Text"),
          effective: field.date("Takes effect"),
          urgency: field.text("Why it is urgent").optional().hint("Needed for less than ten trading days’ notice."),
        }}
        submit={(values) => api.post("/triparty/rule-amendments", {}, values)}
      />
    }
    columns={(c) => [
      c.link("Notice", "id", ({ id }) => `/notices/${id}`),
      c.note("Title", ({ title, withdrawal }) => (withdrawal ? `${title} (withdrawn)` : title)),
      c.date("Takes effect", "effective"),
      c.actions(
        ({ id, withdrawal }) =>
          !withdrawal && (
            <Action
              label="Withdraw"
              roles={roles}
              about="Only before it takes effect. A notice gives the reason."
              fields={{ reason: field.note("Reason") }}
              submit={(values) => api.post("/triparty/rule-amendments/{id}/withdraw", { id }, values)}
            />
          ),
      ),
    ]}
  />
);
