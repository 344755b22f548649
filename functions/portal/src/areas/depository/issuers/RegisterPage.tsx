import { useParams } from "react-router";
import { api, useGet, useSession } from "@/api";
import { Action, byId, field, format, List, Notice, Page, Upload, useUrlState } from "@/kit";
import { AsOf, useParticipants } from "../choices";
import { staff } from "../roles";

const inWords = (codes?: string | null) => codes?.split(" ").map(format.words).join(", ");

export default function RegisterPage() {
  const { isin = "" } = useParams();
  const [date, setDate] = useUrlState("date", "");
  const register = useGet("/registers", { isin, date }).data?.items[0];

  const issuers = useGet("/issuers", { limit: 1000 }, { enabled: useSession().has(...staff) }).data?.items ?? [];
  const firms = { ...byId(issuers), ...useParticipants() };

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
      {register?.issued === 0 && !date && (
        <Action
          label="Issued elsewhere"
          submitLabel="Save"
          about="Holdings then come and go only by transfer from and to that depository."
          roles={staff}
          fields={{ bic: field.text("BIC of the issuer’s depository").initial(register.issuedAt) }}
          submit={(values) => api.put("/registers/{isin}/issued-at", { isin }, values)}
        />
      )}
      <Upload
        label="Load holders"
        roles={staff}
        about="A CSV or Excel file with a quantity and either an account or a name on each row."
        fields={{
          issued: field.whole("In issue afterwards").hint("The file is refused unless it adds up to this."),
        }}
        send={(file, params, values) => api.post("/registers/{isin}/holders", { isin, ...params, ...values }, file)}
        show={({ holdings, accountsOpened }) => (
          <Notice tone="good">
            Holdings: {format.number(holdings)}. New accounts: {format.number(accountsOpened)}.
          </Notice>
        )}
      />
    </>
  );

  return (
    <Page
      title={register?.name ?? isin}
      about={
        register &&
        `${format.number(register.issued)} ${register.issuedAt ? `held at ${register.issuedAt}` : "in issue"}` +
          (date && ` at the end of ${format.date(date)}`)
      }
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
          c.wide(c.note("Categories", ({ categories }) => inWords(categories))),
          c.number("Holding", "quantity"),
          c.actions(({ account, name, categories }) => (
            <Action
              label="Categorise"
              title={`Categories of ${name}`}
              submitLabel="Save"
              fields={{
                given: field
                  .text("Categories")
                  .optional()
                  .initial(inWords(categories))
                  .hint("With commas between them, such as non-resident, minor, employee."),
              }}
              submit={({ given = "" }) =>
                api.put(
                  "/registers/{isin}/holders/{account}/categories",
                  { isin, account },
                  {
                    categories: given
                      .split(",")
                      .map((each) => format.code(each.trim()))
                      .filter(Boolean),
                  },
                )
              }
            />
          )),
        ]}
      />
    </Page>
  );
}
