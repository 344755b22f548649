import { api } from "@/api";
import { Action, field, List, Page } from "@/kit";
import { tones, useSecurities } from "../choices";
import { staff } from "../roles";
import { termsOf } from "./terms";

export default function Actions() {
  const announce = (
    <Action
      label="Announce"
      primary
      roles={staff}
      about="The ex date is the business day before the record date. Coupons and maturities announce themselves."
      fields={{
        isin: field.select("Security", useSecurities()),
        kind: field.select("Kind", ["dividend", "bonus", "split", "rights", "optional-dividend", "redemption"]),
        recordDate: field.date("Record date"),
        paymentDate: field.date("Payment date").optional(),
        amount: field.decimal("Cash", "a share, or % of nominal").optional(),
        taxRate: field.decimal("Withholding tax", "%").initial(0),
        new: field.whole("New shares").optional(),
        old: field.whole("For old shares").optional(),
        price: field.decimal("Price of a right’s share, or of fractions").optional(),
        interim: field.text("Interim ISIN, for an election").optional(),
        deadline: field.date("Last day for elections").optional(),
      }}
      submit={(values) => api.post("/corporate-actions", {}, values)}
    />
  );

  return (
    <Page title="Corporate actions" actions={announce}>
      <List
        title="Calendar"
        path="/corporate-actions"
        newestFirst
        empty="None has been announced."
        columns={(c) => [
          c.link("Security", "name", ({ id }) => `/corporate-actions/${id}`),
          c.words("Kind", "kind"),
          c.wide(c.note("Terms", termsOf)),
          c.wide(c.date("Ex date", "exDate")),
          c.date("Record date", "recordDate"),
          c.wide(c.date("Payment", "paymentDate")),
          c.wide(c.status("Status", (it) => it.status!, tones)),
        ]}
      />
    </Page>
  );
}
