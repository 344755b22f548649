import { api, useGet, type Schema } from "@/api";
import { Action, field, List, Page } from "@/kit";
import { tones, useAccounts, useSecurities } from "../choices";
import { actors, staff } from "../roles";

export default function Links() {
  const names = useSecurities();
  const kept = useGet("/depository/securities", { limit: 1000 }).data?.items ?? [];
  const foreign = Object.fromEntries(kept.filter((it) => it.issuedAt).map(({ isin, name }) => [isin, name]));

  const transfer = (
    <Action
      label="New transfer"
      primary
      roles={actors}
      about="Free of payment. It is booked here once it is final at the issuer’s depository."
      fields={{
        direction: field.select("We", ["receive", "deliver"]),
        isin: field.select("Security", foreign),
        quantity: field.whole("Quantity"),
        account: field.select("Account", useAccounts()),
        counterparty: field.text("Counterparty at that depository"),
      }}
      submit={(values) => api.post("/depository/link-transfers", {}, values)}
      done="The transfer is pending."
    />
  );

  return (
    <Page
      title="Other depositories"
      about="For securities that are issued elsewhere, and held there for us."
      actions={transfer}
    >
      <List
        title="Transfers"
        path="/depository/link-transfers"
        newestFirst
        empty="None has been made."
        columns={(c) => [
          c.note("Security", ({ isin }) => names[isin] ?? isin),
          c.wide(c.text("Account", "account")),
          c.wide(c.words("Side", "direction")),
          c.number("Quantity", "quantity"),
          c.wide(c.note("Counterparty", "counterparty")),
          c.status("Status", (it) => it.status!, tones),
          c.wide(c.note("Answer", "answer")),
          c.actions(answer),
        ]}
      />
      <List
        title="Links"
        path="/depository/links"
        empty="There are none."
        columns={(c) => [
          c.note("Depository", ({ name, bic }) => (name === bic ? "An issuer’s depository" : name)),
          c.text("BIC", "bic"),
        ]}
      />
    </Page>
  );
}

const answer = ({ id, status }: Schema<"LinkTransfer">) =>
  status === "pending" && (
    <Action
      label="Answer"
      title="The other depository’s answer"
      submitLabel="Record"
      roles={staff}
      confirm="This cannot be undone."
      fields={{
        outcome: field.select("Outcome", { final: "It is final there", refused: "It was refused" }),
        answer: field.text("Its confirmation, or its reason"),
      }}
      submit={({ outcome, answer }) =>
        api.post("/depository/link-transfers/{id}/answer", { id }, { final: outcome === "final", answer })
      }
    />
  );
