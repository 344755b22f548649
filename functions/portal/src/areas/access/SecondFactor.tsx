import { useState } from "react";
import { api, restartAt, useSession, type Schema } from "@/api";
import { Action, Card, field, Form, Secret, toast } from "@/kit";

export const codeField = field.text("Code", "one-time-code");

export const codeIfAny = codeField
  .optional()
  .hint("From your authenticator, or a recovery code, if you have set one up.");

/** Sets one up in three steps: the secret, its first code, and the recovery codes. */
export function SecondFactor({ onShown }: { onShown?: (isShown: boolean) => void }) {
  const { hasSecondFactor } = useSession();
  const [fresh, setFresh] = useState<Schema<"NewFactor">>();
  const [codes, setCodes] = useState<string[]>();
  const begin = () => api.post("/second-factor").then(setFresh, (error: Error) => toast(error.message));

  return (
    <Card title="Second factor">
      <div className="stack">
        {codes ? (
          <>
            <p>Keep these recovery codes somewhere safe. Each signs you in once without your authenticator.</p>
            <Secret>{codes.join(" ")}</Secret>
            <div className="row end">
              <button className="primary" onClick={() => void restartAt(location.pathname + location.search)}>
                I have kept them
              </button>
            </div>
          </>
        ) : fresh ? (
          <Form
            label="Turn it on"
            fields={{ code: codeField.hint("The six digits that the app now shows.") }}
            submit={({ code }) => api.post("/second-factor/confirm", {}, { id: fresh.id, code })}
            onDone={(answer) => {
              setCodes(answer.codes);
              onShown?.(true);
            }}
          >
            <p>Scan this with an authenticator app, or type the secret into it.</p>
            <img src={fresh.picture} alt="The secret, as a QR code" width={200} />
            <code>{fresh.secret}</code>
          </Form>
        ) : (
          <div className="row">
            {hasSecondFactor ? (
              <Action
                label="Turn off"
                title="Turn off the second factor"
                about="Staff and security administrators must then set up another before they can work."
                fields={{ code: codeField }}
                submit={(values) => api.post("/second-factor/remove", {}, values)}
              />
            ) : (
              <button className="primary" onClick={() => void begin()}>
                Set up an authenticator
              </button>
            )}
          </div>
        )}
      </div>
    </Card>
  );
}
