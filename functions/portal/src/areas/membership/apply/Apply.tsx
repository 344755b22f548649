import { useState } from "react";
import { api } from "@/api";
import { Card, field, Form, Page, Secret } from "@/kit";
import { markets } from "../words";
import { Follow } from "./Follow";
import { Tracking } from "./tracking";

const remembered = "venue.tracking-code";

export default function Apply() {
  const [code, setCode] = useState(() => sessionStorage.getItem(remembered));
  const [isNew, setIsNew] = useState(false);

  function keep(next: string | null, fresh = false) {
    if (next) sessionStorage.setItem(remembered, next);
    else sessionStorage.removeItem(remembered);

    setCode(next);
    setIsNew(fresh);
  }

  return (
    <Page
      title="Apply for membership"
      about="One form for every market. Each step is saved, and your tracking code brings you back to it."
      actions={code && <button onClick={() => keep(null)}>Leave this application</button>}
    >
      {code && isNew && (
        <Card title="Your tracking code">
          <Secret>{code}</Secret>
        </Card>
      )}
      {code ? <Follow tracking={new Tracking(code)} /> : <Start onCode={keep} />}
    </Page>
  );
}

function Start({ onCode }: { onCode: (code: string, fresh?: boolean) => void }) {
  return (
    <div className="columns">
      <Card title="Start an application">
        <Form
          label="Start"
          fields={{
            name: field.text("Firm’s name", "organization"),
            email: field.email("Email"),
            markets: field.many("Markets", markets),
            trader: field.text("First trader’s name"),
          }}
          submit={({ trader, ...form }) => api.post("/applications", {}, { ...form, traders: [{ name: trader }] })}
          onDone={({ trackingCode }) => onCode(trackingCode, true)}
        />
      </Card>
      <Card title="Continue or follow one">
        <Form
          label="Open"
          fields={{ code: field.text("Tracking code") }}
          submit={async ({ code }) => {
            const { params, headers } = new Tracking(code);
            await api.get("/applications/{id}", params, undefined, headers);
            onCode(code);
          }}
        />
      </Card>
    </div>
  );
}
