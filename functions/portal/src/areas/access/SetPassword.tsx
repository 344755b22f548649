import { api, restartAt } from "@/api";
import { Card, field, Form, Page } from "@/kit";
import { confirmed, newPasswordFields } from "./newPassword";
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
            fields={{ credential: field.text("One-time credential"), ...newPasswordFields }}
            submit={async (values) => {
              await api.post("/password/reset", {}, { credential: values.credential, newPassword: confirmed(values) });
              await restartAt("/sign-in");
            }}
          />
        </Card>
      </div>
    </Page>
  );
}
