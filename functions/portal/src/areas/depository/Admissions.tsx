import type { ReactNode } from "react";
import { api, type Schema } from "@/api";
import { Action, field, format, List } from "@/kit";
import { tones } from "./choices";
import { staff } from "./roles";

export const applicantFields = {
  applicant: field.text("Applicant"),
  address: field.text("Registered office"),
  country: field.text("Country of incorporation"),
  registrationNumber: field.text("Registration number"),
  lei: field.text("LEI").optional(),
  email: field.email("E-mail"),
  signatories: field.note("Who signs for it"),
  documents: field.note("Documents handed in"),
  declares: field.check("The form’s declarations are signed"),
};

type Entered = Omit<Schema<"DepositoryApplicant">, "name"> & { applicant: string };

/** Parts a form's values into the applicant and what it applies for. */
export function withApplicant<T extends Entered>(values: T) {
  const { applicant, address, country, registrationNumber, lei, email, signatories, documents, declares, ...rest } =
    values;

  return {
    applicant: { name: applicant, address, country, registrationNumber, lei, email, signatories, documents, declares },
    rest,
  };
}

export const Admissions = ({ of, actions }: { of: "registers" | "participants"; actions: ReactNode }) => (
  <List
    title="Applications"
    path={`/depository/applications/${of}`}
    newestFirst
    actions={actions}
    empty="None has been made."
    columns={(c) => [
      c.note("Applicant", (it) => it.applicant.name),
      c.wide(c.note("For", summary)),
      c.wide(c.date("Received", "received")),
      c.wide(c.date("Decide by", "decideBy")),
      c.status("Status", "status", tones),
      c.wide(c.note("Decision", "reasons")),
      c.actions(decide),
    ]}
  />
);

const summary = ({ subject, isin, quantity, participation }: Schema<"AdmissionItem">) =>
  participation
    ? `${subject}, from ${format.date(participation.startsOn)}`
    : `${format.number(quantity)} of ${subject} (${isin})`;

function decide({ id, status, applicant, participation, rectified }: Schema<"AdmissionItem">) {
  const file = [
    `${applicant.address}, ${applicant.country}; ${applicant.registrationNumber}; ${applicant.email}.`,
    `Signed by: ${applicant.signatories}.`,
    `Documents: ${applicant.documents}.`,
    participation && `Licence: ${participation.licence}. Pledge: ${format.money(participation.pledge, "EUR")}.`,
    rectified && `Put right: ${rectified}.`,
  ];

  return (
    status === "received" && (
      <Action
        label="Decide"
        title={`Application of ${applicant.name}`}
        about={file.filter(Boolean).join(" ")}
        roles={staff}
        confirm="An approval admits it, and charges its fees."
        fields={{
          approve: field.check("Approve it"),
          reasons: field.note("The decision, or the reasons for rejecting"),
        }}
        submit={(values) => api.post("/depository/applications/{id}/decision", { id }, values)}
      />
    )
  );
}
