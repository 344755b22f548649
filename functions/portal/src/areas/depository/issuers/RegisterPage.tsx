import { useParams } from "react-router";
import { api, useGet, useSession } from "@/api";
import { Action, field, format, List, Page, useUrlState } from "@/kit";
import { AsOf, useParticipants } from "../choices";
import { staff } from "../roles";

export default function RegisterPage() {
  const { isin = "" } = useParams();
  const [date, setDate] = useUrlState("date", "");
  const register = useGet("/registers", { isin }).data?.items[0];

  const issuers = useGet("/issuers", { limit: 1000 }, { enabled: useSession().has(...staff) }).data?.items ?? [];
  const firms = { ...Object.fromEntries(issuers.map(({ id, name }) => [id, name])), ...useParticipants() };

  const actions = (
    <>
      <Action
        label="Issuer’s access"
        submitLabel="Save"
        about="Its users can then read this register, and announce. Membership staff set issuers up, under Users."
        roles={staff}
        fields={{
          reader: field.select("The issuer’s firm", firms).optional().initial(register?.reader),
        }}
        submit={({ reader = null }) => api.put("/registers/{isin}/reader", { isin }, { reader })}
      />
      <Action
        label="Load holders"
        primary
        roles={staff}
        about="A CSV or Excel file with a quantity and either an account or a name on each row."
        fields={{
          file: field.file("File", ".csv,.tsv,.txt,.xlsx"),
          issued: field.whole("In issue afterwards").hint("The file is refused unless it adds up to this."),
        }}
        submit={({ file, issued }) => api.post("/registers/{isin}/holders", { isin, issued }, file)}
        done={({ holdings }) => `Holdings entered: ${format.number(holdings)}.`}
      />
    </>
  );

  return (
    <Page
      title={register?.name ?? isin}
      about={register && `${format.number(register.issued)} in issue`}
      actions={actions}
    >
      <List
        title="Holders"
        path="/registers/{isin}/holders"
        params={{ isin, date }}
        actions={<AsOf date={date} onChange={setDate} />}
        empty="Nobody holds it."
        columns={(c) => [
          c.wide(c.text("Account", "account")),
          c.note("Holder", "name"),
          c.wide(c.words("Kind", "kind")),
          c.wide(c.note("Address", "address")),
          c.number("Holding", "quantity"),
        ]}
      />
    </Page>
  );
}
