import { useState } from "react";
import { Link, Navigate, useSearchParams } from "react-router";
import { api, restartAt, url, useClock, useGet, useSession } from "@/api";
import { Card, field, Form, Loaded, Notice, Page, toast } from "@/kit";
import { landingOf } from "@/shell/screens";
import { codeIfAny, SecondFactor } from "./SecondFactor";
import "./access.css";

/** Once signed in, this page sends the user on: to where they were going, or to their own work. */
const carryOn = () => restartAt(location.pathname + location.search);

export default function SignIn() {
  const { user, singleSignOn, needsSecondFactor } = useSession();
  const [query] = useSearchParams();
  const [showsCodes, setShowsCodes] = useState(false);
  const isDemo = useClock().data?.sandbox;

  if (showsCodes || needsSecondFactor)
    return (
      <Page title="Set up a second factor" about="Staff and security administrators need one before they can work.">
        <div className="entrance">
          <SecondFactor onShown={setShowsCodes} />
        </div>
      </Page>
    );
  if (user) return <Onward next={query.get("next")} />;

  return (
    <Page title="Sign in" about="Prices are public. Sign in to trade, or to work for a member or the exchange.">
      {query.has("failed") && (
        <Notice tone="bad">
          Single sign-on did not work. Try again, or ask your administrator to check your user.
        </Notice>
      )}
      <div className="entrance">
        {isDemo && <Personas />}
        <Card title="With a password">
          <Form
            label="Sign in"
            fields={{
              user: field.text("User ID", "username"),
              password: field.password("Password", "current"),
              code: codeIfAny,
            }}
            submit={(values) => api.post("/session", {}, values).then(carryOn)}
          />
          <footer className="stack">
            <Link to="/set-password">First time, or forgotten your password?</Link>
            {singleSignOn && (
              <a className="button" href={url("/session/openid")}>
                Use your organisation’s account
              </a>
            )}
          </footer>
        </Card>
      </div>
    </Page>
  );
}

/** The operator of a real venue lands on its checklist until all of that is done. */
function Onward({ next }: { next: string | null }) {
  const { has } = useSession();
  const clock = useClock();
  const enabled = has("operator") && clock.data?.sandbox === false;
  const checklist = useGet("/operations/checklist", {}, { enabled });

  if (next && /^\/\w/.test(next)) return <Navigate to={next} replace />;
  if (clock.isPending || (enabled && checklist.isPending)) return null;

  return <Navigate to={checklist.data?.items.some((it) => !it.done) ? "/checklist" : landingOf(has)} replace />;
}

function Personas() {
  const personas = useGet("/sandbox/personas");
  const become = (user: string) =>
    void api.post("/sandbox/session", {}, { user }).then(carryOn, (error: Error) => toast(error.message));

  return (
    <Card title="Try a role" className="personas">
      <div className="stack">
        <p className="muted">
          This is a demo with fictional firms, so one click signs you in. Or <Link to="/tour">take the tour</Link>.
        </p>
        <Loaded query={personas}>
          {({ items }) => (
            <div className="choices">
              {items.map(({ user, title, description }) => (
                <button key={user} onClick={() => become(user)}>
                  <strong>{title}</strong>
                  <span className="muted">{description}</span>
                </button>
              ))}
            </div>
          )}
        </Loaded>
      </div>
    </Card>
  );
}
