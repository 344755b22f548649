import { api, useSession } from "@/api";
import { Action, Card, Details, field, format, List, Page, Secret } from "@/kit";
import { confirmed, newPasswordFields } from "./newPassword";

export default function Account() {
  const { user, memberName, hasPassword } = useSession();

  return (
    <Page title="Your account">
      <Card title="Details" actions={hasPassword && <ChangePassword />}>
        <Details
          items={{
            "User ID": user?.id,
            Name: user?.name,
            Firm: memberName ?? "Exchange staff",
            Roles: user?.roles.map(format.words).join(", "),
            Password: hasPassword ? "Set" : "None",
          }}
        />
      </Card>
      <List
        title="API keys"
        path="/keys"
        empty="You have no keys. A program needs one to act as you."
        actions={
          <Action
            label="Make a key"
            primary
            fields={{ name: field.text("Name").hint("What will use it.") }}
            submit={(values) => api.post("/keys", {}, values)}
            show={({ key }) => <Secret>{key}</Secret>}
          />
        }
        columns={(c) => [
          c.text("Name", "name"),
          c.wide(c.dateTime("Made", "created")),
          c.actions(({ id, name }) => (
            <Action
              label="Revoke"
              title={`Revoke ${name}`}
              confirm="Whatever uses this key stops at once. This cannot be undone."
              submit={() => api.delete("/keys/{id}", { id })}
              done="The key is revoked."
            />
          )),
        ]}
      />
    </Page>
  );
}

function ChangePassword() {
  return (
    <Action
      label="Change password"
      about="This signs you out everywhere else."
      fields={{ password: field.password("Current password", "current"), ...newPasswordFields }}
      submit={(values) => api.put("/password", {}, { password: values.password, newPassword: confirmed(values) })}
      done="Your password is changed."
    />
  );
}
