import { api, useSession } from "@/api";
import { Action, Card, Details, field, format, List, Page, Secret } from "@/kit";
import { confirmed, newPasswordFields } from "./newPassword";
import { SecondFactor } from "./SecondFactor";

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
      <SecondFactor />
      <List
        title="API keys"
        path="/keys"
        empty="You have no keys. A program needs one to act as you."
        actions={
          <Action
            label="Make a key"
            primary
            fields={{
              name: field.text("Name").hint("What will use it."),
              expires: field.date("Expires").optional().hint("At the start of this day, in UTC."),
              readOnly: field.check("Read-only"),
            }}
            submit={({ expires, ...values }) =>
              api.post("/keys", {}, { ...values, expires: expires && `${expires}T00:00:00Z` })
            }
            show={({ key }) => <Secret>{key}</Secret>}
          />
        }
        columns={(c) => [
          c.text("Name", "name"),
          c.wide(c.dateTime("Made", "created")),
          c.wide(c.text("May", (key) => (key.readOnly ? "Read" : "Read and write"))),
          c.wide(c.dateTime("Expires", "expires")),
          c.dateTime("Last used", "lastUsed"),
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
