import { useParams } from "react-router";
import { url, useGet, type Schema } from "@/api";
import { Card, Loaded, Named, Notice, Page, Table } from "@/kit";
import { DocumentTable, FirmDetails, OfficerTable, Progress, Questions, TraderTable } from "./parts";
import { checklist, RecordFindings, ReviewSteps } from "./ReviewSteps";

export default function Review() {
  const { id = "" } = useParams();
  const query = useGet("/applications/{id}", { id }, { every: 10 });

  return (
    <Page title={query.data?.name ?? "Application"} actions={query.data && <ReviewSteps application={query.data} />}>
      <Loaded query={query}>{(application) => <File application={application} />}</Loaded>
    </Page>
  );
}

function File({ application }: { application: Schema<"ApplicationDetails"> }) {
  const { id, form, status, documents, questions } = application;
  const { outstanding, proposal, findings, objections } = application.review!;
  const rows = checklist.map((item) => ({ id: item, finding: findings.find((each) => each.item === item) }));

  return (
    <>
      <Card title="Status">
        <Progress application={application} />
        {outstanding.length > 0 && (
          <Notice tone="warn">
            Before an approval: <Named>{outstanding.join(" ")}</Named>
          </Notice>
        )}
        {proposal && (
          <Notice>
            {proposal.proposedBy} proposes to {proposal.approve ? `admit it as ${proposal.member}` : "reject it"}:{" "}
            {proposal.reasons}
          </Notice>
        )}
      </Card>
      <Card title="Firm">
        <FirmDetails form={form} />
      </Card>
      <Card title="Due diligence" actions={status === "in-review" && <RecordFindings id={id} />}>
        <Table
          label="Due diligence"
          rows={rows}
          columns={(c) => [
            c.words("Item", "id"),
            c.status("Finding", ({ finding }) => (finding ? (finding.passed ? "passed" : "failed") : "pending"), {
              passed: "good",
            }),
            c.wide(c.note("Note", ({ finding }) => finding?.note)),
            c.wide(c.text("By", ({ finding }) => finding?.by)),
          ]}
        />
      </Card>
      <Questions questions={questions} />
      <Card title="Objections">
        <Table
          label="Objections"
          rows={objections}
          empty="Nobody has objected."
          columns={(c) => [c.wide(c.date("Made", "time")), c.note("From", "from"), c.note("Objection", "text")]}
        />
      </Card>
      <Card title="Officers">
        <OfficerTable officers={form.officers ?? []} />
      </Card>
      <Card title="Traders">
        <TraderTable traders={form.traders} />
      </Card>
      <Card title="Documents">
        <DocumentTable
          documents={documents}
          download={(document) => (
            <a href={url("/applications/{id}/documents/{document}", { id, document: document.id })} download>
              Download
            </a>
          )}
        />
      </Card>
    </>
  );
}
