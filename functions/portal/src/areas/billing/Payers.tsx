import { api, type Schema } from "@/api";
import { Action, field, List, Page } from "@/kit";
import { usePayerField } from "./columns";

const treatments = { domestic: "At home", "reverse-charge": "Reverse charge", "outside-eu": "Outside the EU" };

export default function Payers() {
  return (
    <Page title="Payers" about="One account for each firm. An invoice needs its address and, abroad, its VAT number.">
      <List
        title="Accounts"
        path="/billing/payers"
        columns={(c) => [
          c.note("Name", "name"),
          c.wide(c.note("Address", "address")),
          c.wide(c.text("VAT number", "vatNumber")),
          c.wide(c.text("Taxed", (payer) => treatments[payer.taxedAs])),
          c.actions((payer) => <Steps {...payer} />),
        ]}
      />
    </Page>
  );
}

function Steps({ id, name, joined, ...it }: Schema<"PayerItem">) {
  const into = usePayerField();

  return (
    <>
      <Action
        label="Edit"
        title={`Edit ${name}`}
        submitLabel="Save"
        about="For invoices that are still to be issued."
        fields={{
          name: field.text("Name").initial(name),
          address: field.text("Address").optional().initial(it.address),
          vatNumber: field.text("VAT number").optional().initial(it.vatNumber),
          lei: field.text("LEI").optional().initial(it.lei),
          vatTreatment: field
            .select("Taxed", treatments)
            .optional()
            .initial(it.vatTreatment)
            .hint("None goes by the VAT numbers."),
        }}
        submit={(values) => api.patch("/billing/payers/{id}", { id }, values)}
      />
      <Action
        label="Join"
        title={`Join ${name} to another account`}
        about="The other account gets its fees, invoices and credit."
        fields={{ into }}
        submit={(values) => api.post("/billing/payers/{id}/join", { id }, values)}
      />
      {joined.length > 0 && (
        <Action
          label="Separate"
          title={`Separate an account from ${name}`}
          fields={{ id: field.select("Account", Object.fromEntries(joined.map((each) => [each, each]))) }}
          submit={(values) => api.post("/billing/payers/{id}/separate", values)}
        />
      )}
    </>
  );
}
