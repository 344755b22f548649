import { useState } from "react";
import { api, useSession, type Schema } from "@/api";
import { Action, Card, Details, field, format, List, Notice, Page, Secret, Status } from "@/kit";
import { FollowComplaint, type Followed } from "./FollowComplaint";
import { grievanceFields } from "./grievance";
import { Passages } from "./Passages";
import { tones } from "./tones";

type OwnComplaint = Followed<Schema<"StaffComplaintItem">>;

export default function StaffComplaints() {
  const [followed, follow] = useState<OwnComplaint>();
  const isAddressee = useSession().has("chief-executive", "chairman");

  return (
    <Page
      title="Complaints about staff"
      about="One goes privately to the chief executive or, if it is about them, to the chairman."
      actions={
        <>
          <FollowComplaint
            find={(id, trackingCode) => api.post("/staff-complaints/{id}/status", { id }, { trackingCode })}
            onFound={follow}
          />
          <Complain />
        </>
      }
    >
      {followed && <Own {...followed} onChange={(complaint) => follow({ ...followed, complaint })} />}
      {isAddressee && <Addressed />}
      <Card title="What happens">
        <Details
          items={{
            "If it is upheld": "You are offered a remedy, and say whether you accept it",
            "If it is rejected, or you decline": "It becomes a complaint against the exchange",
          }}
        />
      </Card>
    </Page>
  );
}

const Complain = () => (
  <Action
    label="Complain privately"
    submitLabel="Send"
    primary
    about="If it goes on against the exchange, market supervision reads your account of what happened."
    fields={{
      about: field.text("The member of staff"),
      isChiefExecutive: field.check("It is the chief executive"),
      ...grievanceFields,
    }}
    submit={({ about, isChiefExecutive, ...grievance }) =>
      api.post("/staff-complaints", {}, { about, isChiefExecutive, grievance })
    }
    show={({ id, trackingCode }) => (
      <>
        <p>
          Your reference is <strong>{id}</strong>. To follow it you also need this tracking code.
        </p>
        <Secret>{trackingCode}</Secret>
      </>
    )}
  />
);

function Own({
  complaint: it,
  trackingCode,
  onChange,
}: OwnComplaint & { onChange: (it: OwnComplaint["complaint"]) => void }) {
  const answer = (accept: boolean) =>
    api.post("/staff-complaints/{id}/remedy", { id: it.id }, { trackingCode, accept });
  const actions = it.status === "remedy-offered" && (
    <>
      <Action label="Accept the remedy" confirm="That ends it." submit={() => answer(true)} onDone={onChange} />
      <Action
        label="Decline"
        confirm="It goes on as a complaint against the exchange."
        submit={() => answer(false)}
        onDone={onChange}
      />
    </>
  );

  return (
    <>
      {it.status === "escalated" && <Notice>Follow it under Complaints, with the same reference and code.</Notice>}
      <Card title={`Complaint ${it.id}`} actions={actions}>
        <Details
          items={{
            Status: <Status value={it.status} tones={tones} />,
            About: it.about,
            To: format.words(it.addressee),
            Received: format.date(it.received),
          }}
        />
      </Card>
      <Passages items={{ "What happened": it.matter, "The answer": it.answer }} />
    </>
  );
}

const Addressed = () => (
  <List
    title="Addressed to you"
    path="/staff-complaints"
    newestFirst
    empty="None."
    columns={(c) => [
      c.wide(c.date("Received", "received")),
      c.note("About", "about"),
      c.wide(c.note("From", ({ name, email }) => `${name}, ${email}`)),
      c.note("What happened", "matter"),
      c.wide(c.note("Remedy sought", "remedySought")),
      c.status("Status", "status", tones),
      c.wide(c.note("Your answer", "answer")),
      c.actions(
        ({ id, status }) =>
          status === "received" && (
            <Action
              label="Decide"
              title={`Decide ${id}`}
              fields={{
                outcome: field.select("Outcome", ["upheld", "rejected"]),
                answer: field.note("The remedy, or the reasons"),
              }}
              submit={({ outcome, answer }) =>
                api.post("/staff-complaints/{id}/decision", { id }, { upheld: outcome === "upheld", answer })
              }
            />
          ),
      ),
    ]}
  />
);
