import type { ReactNode } from "react";
import { api, type Schema } from "@/api";
import { Action, Card, Details, field, format, Status } from "@/kit";
import { Passages } from "./Passages";
import { tones } from "./tones";

type Complaint = Schema<"ComplaintItem">;

export function ComplaintFile({ complaint: it, actions }: { complaint: Complaint; actions: ReactNode }) {
  return (
    <>
      <Card title={`Complaint ${it.id}`} actions={actions}>
        <Details
          items={{
            Status: <Status value={it.status} tones={tones} />,
            From: it.name,
            "E-mail": it.email,
            Received: format.date(it.received),
            "Acknowledge by": format.date(it.acknowledgeBy),
            "Answer by": format.date(it.answerBy),
            Investigator: it.investigator ?? undefined,
            Outcome: it.outcome ? format.words(it.outcome) : undefined,
            "Refer by": it.referBy ? format.date(it.referBy) : undefined,
          }}
        />
      </Card>
      <Passages
        items={{
          "What happened": it.matter,
          "Remedy sought": it.remedySought,
          "Grounds for the delay": it.groundsForDelay,
          Progress: it.progress,
          "The exchange’s answer": it.answer,
          "The independent report": it.finding,
          "The exchange’s response": it.response,
        }}
      />
    </>
  );
}

interface ReferProps {
  complaint: Complaint;
  trackingCode?: string;
  onDone?: (complaint: Complaint) => void;
}

export function Refer({ complaint: { id, status }, trackingCode, onDone }: ReferProps) {
  if (status === "referred" || status === "closed") return null;

  return (
    <Action
      label="Ask for an independent investigator"
      submitLabel="Ask"
      confirm={
        status === "answered"
          ? undefined
          : "The exchange has not answered yet. If you ask now, the investigator’s report takes the place of its answer."
      }
      danger={false}
      fields={{ undertakesCosts: field.check("I will pay the investigator if I am found to act in bad faith") }}
      submit={(values) => api.post("/complaints/{id}/refer", { id }, { ...values, trackingCode })}
      onDone={onDone}
    />
  );
}
