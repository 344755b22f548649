import { api, restartAt } from "@/api";
import { Card, field, Form, Page } from "@/kit";
import { confirmed, newPasswordFields } from "./newPassword";
import { codeIfAny } from "./SecondFactor";
import "./access.css";

export default function SetPassword() {
  return (
    <Page
      title="Set a password"
      about="Your administrator gives you a one-time credential, for a first password or a forgotten one."
    >
      <div className="entrance">
        <Card title="With a one-time credential">
          <Form
            label="Set password and sign in"
            fields={{ credential: field.text("One-time credential"), ...newPasswordFields, code: codeIfAny }}
            submit={async (values) => {
              await api.post(
                "/password/reset",
                {},
                { credential: values.credential, newPassword: confirmed(values), code: values.code },
              );
              await restartAt("/sign-in");
            }}
          />
        </Card>
      </div>
    </Page>
  );
}
