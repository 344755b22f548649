import { useQuery } from "@tanstack/react-query";
import { Link } from "react-router";
import { api } from "@/api";
import { Action, Card, field, Loaded, Notice, Secret } from "@/kit";
import { Progress, Questions } from "../review/parts";
import { Documents, Firm, People } from "./FormParts";
import type { Part, Tracking } from "./tracking";

export function Follow({ tracking }: { tracking: Tracking }) {
  const { params, headers } = tracking;
  const query = useQuery({
    queryKey: ["application", params.id],
    queryFn: () => api.get("/applications/{id}", params, undefined, headers),
    refetchInterval: 10_000,
  });

  return (
    <Loaded query={query}>
      {(application) => (
        <>
          <Card title="Status" actions={<Steps application={application} tracking={tracking} />}>
            <Progress application={application} />
            {application.status === "draft" && application.missing.length > 0 && (
              <Notice tone="warn">Before you submit: {application.missing.join(" ")}</Notice>
            )}
          </Card>
          <Questions
            questions={application.questions}
            answer={(number) => (
              <Action
                label="Answer"
                title={`Answer question ${number}`}
                fields={{ answer: field.note("Answer") }}
                submit={(values) =>
                  api.post("/applications/{id}/questions/{number}/answer", { ...params, number }, values, headers)
                }
              />
            )}
          />
          <Firm application={application} tracking={tracking} />
          <People application={application} tracking={tracking} />
          <Documents application={application} tracking={tracking} />
        </>
      )}
    </Loaded>
  );
}

function Steps({ application, tracking }: Part) {
  const { status, form, invoice, closesOn, appeal } = application;
  const { params, headers } = tracking;

  return (
    <>
      {invoice && (
        <Action label="Invoice" submit={() => tracking.download("/applications/{id}/invoice", `${invoice}.pdf`)} />
      )}
      {["draft", "submitted", "in-review"].includes(status) && (
        <Action
          label="Withdraw"
          confirm="The application ends. This cannot be undone."
          submit={() => api.post("/applications/{id}/withdraw", params, undefined, headers)}
        />
      )}
      {status === "draft" && (
        <Action
          label="Submit"
          primary
          about="The form is complete and correct. The firm will keep to the rules of its markets, answers for its staff, and will report any change."
          fields={{ declared: field.check("We declare this") }}
          submit={async ({ declared }) => {
            await api.put("/applications/{id}", params, { ...form, declared }, headers);
            await api.post("/applications/{id}/submit", params, undefined, headers);
          }}
        />
      )}
      {status === "rejected" && closesOn && !appeal && (
        <Action
          label="Appeal"
          fields={{ grounds: field.note("Grounds") }}
          submit={(values) => api.post("/applications/{id}/appeal", params, values, headers)}
        />
      )}
      {status === "admitted" && closesOn && (
        <Action
          label="Collect credential"
          primary
          submit={() => api.post("/applications/{id}/credential", params, undefined, headers)}
          show={({ user, key }) => (
            <>
              <p>
                It lets your security administrator, {user}, <Link to="/set-password">set a password</Link>.
              </p>
              <Secret>{key}</Secret>
            </>
          )}
        />
      )}
    </>
  );
}
