import { api, type Schema } from "@/api";
import { Action, Card, field, useMembers } from "@/kit";
import { DocumentTable, FirmDetails, OfficerTable, TraderTable } from "../review/parts";
import { markets, termsFields, termsOf, useAgentNames } from "../words";
import type { Part } from "./tracking";

const save = ({ application, tracking }: Part, change: Partial<Schema<"ApplicationForm">>) =>
  api.put("/applications/{id}", tracking.params, { ...application.form, ...change }, tracking.headers);

export function Firm(part: Part) {
  const { form, status } = part.application;
  const members = useMembers();
  const agents = useAgentNames();
  const needsTerms = form.markets.some((market) => market === "repo" || market === "triparty");

  const actions = (
    <>
      {needsTerms && (
        <Action
          label="Agents and agreements"
          submitLabel="Save"
          fields={termsFields(members, agents, form.terms)}
          submit={(terms) => save(part, { terms: termsOf(terms) })}
        />
      )}
      <Action
        label="Edit the firm"
        submitLabel="Save"
        fields={{
          name: field.text("Firm’s name").initial(form.name),
          lei: field.text("LEI").optional().initial(form.lei),
          licence: field.text("Licence reference").optional().initial(form.licence),
          address: field.text("Registered address").optional().initial(form.address),
          email: field.email("Email").initial(form.email),
          telephone: field.text("Telephone").optional().initial(form.telephone),
          capitalGbp: field.money("Tier 1 capital or guarantees", "GBP").optional().initial(form.capitalGbp),
          centralBank: field.check("It is the central bank").initial(form.centralBank),
          markets: field.many("Markets", markets).initial(form.markets),
        }}
        submit={(values) => save(part, values)}
      />
    </>
  );

  return (
    <Card title="Firm" actions={status === "draft" && actions}>
      <FirmDetails form={form} />
    </Card>
  );
}

export function People(part: Part) {
  const { form, status } = part.application;
  const { traders } = form;
  const officers = form.officers ?? [];
  const isDraft = status === "draft";
  const remove = (name: string, change: Parameters<typeof save>[1]) =>
    isDraft && <Action label="Remove" title={`Remove ${name}`} submit={() => save(part, change)} />;

  const addOfficer = (
    <Action
      label="Add an officer"
      submitLabel="Add"
      fields={{
        name: field.text("Name"),
        office: field.select("Office", [
          "chairman",
          "director",
          "executive",
          "compliance-officer",
          "security-administrator",
        ]),
        identityNumber: field.text("Identity card or passport"),
        appointed: field.date("Appointed").optional(),
        shareholding: field.decimal("Shareholding", "%").initial(0),
        otherInterests: field.text("Other business interests").optional(),
      }}
      submit={(officer) => save(part, { officers: [...officers, officer] })}
    />
  );
  const addTrader = (
    <Action
      label="Add a trader"
      submitLabel="Add"
      fields={{
        name: field.text("Name"),
        identityNumber: field.text("Identity card or passport").optional(),
        qualifications: field.text("Qualifications").optional(),
      }}
      submit={(trader) => save(part, { traders: [...traders, trader] })}
    />
  );

  return (
    <>
      <Card title="Officers" actions={isDraft && addOfficer}>
        <OfficerTable
          officers={officers}
          action={(it) => remove(it.name, { officers: officers.filter((other) => other !== it) })}
        />
      </Card>
      <Card title="Traders" actions={isDraft && addTrader}>
        <TraderTable
          traders={traders}
          action={(it) => remove(it.name, { traders: traders.filter((other) => other !== it) })}
        />
      </Card>
    </>
  );
}

export function Documents({ application, tracking }: Part) {
  const { params, headers } = tracking;
  const upload = (
    <Action
      label="Upload a document"
      submitLabel="Upload"
      about="A PDF, PNG or JPEG of at most 10 MiB. Only you and the exchange’s staff can read it."
      fields={{
        kind: field.select("Kind", ["licence", "board-resolution", "identity", "accounts", "agreement", "other"]),
        file: field.file("File", ".pdf,.png,.jpg,.jpeg"),
      }}
      submit={({ kind, file }) =>
        api.post("/applications/{id}/documents", { ...params, kind, name: file.name }, file, headers)
      }
    />
  );

  return (
    <Card
      title="Documents"
      actions={["draft", "submitted", "in-review", "appealed"].includes(application.status) && upload}
    >
      <DocumentTable
        documents={application.documents}
        download={({ id, name }) => (
          <Action
            label="Download"
            title={`Download ${name}`}
            submit={() => tracking.download(`/applications/{id}/documents/${id}`, name)}
          />
        )}
      />
    </Card>
  );
}
