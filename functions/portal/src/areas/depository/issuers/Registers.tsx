import { api } from "@/api";
import { Action, field, List, Page } from "@/kit";
import { classes } from "../../market/instruments";
import { Admissions, applicantFields, withApplicant } from "../Admissions";
import { staff } from "../roles";

const security = { isin: field.text("ISIN"), name: field.text("Name of the security") };

const terms = {
  class: field.select("Class", classes).initial("equity"),
  currency: field.text("Currency").initial("EUR"),
  coupon: field.decimal("Coupon", "bonds, %").optional(),
  frequency: field.whole("Coupons a year", "bonds").optional(),
  issueDate: field.date("Issue date").optional(),
  maturity: field.date("Maturity").optional(),
};

const admit = (
  <Action
    label="Admit a register"
    roles={staff}
    about="For a security that is not listed. A listed one has its register already."
    fields={{ ...security, issuer: field.text("Issuer"), approval: field.text("The Board’s decision"), ...terms }}
    submit={({ coupon = null, frequency = null, issueDate = null, maturity = null, ...rest }) =>
      api.post("/registers", {}, { ...rest, debt: { coupon, frequency, issueDate, maturity } })
    }
  />
);

const apply = (
  <Action
    label="Apply for a register"
    submitLabel="Apply"
    about="For a security that is not listed. The Board answers within four weeks."
    fields={{
      ...applicantFields,
      ...security,
      quantity: field.whole("Quantity to register"),
      ...terms,
      rectified: field.note("After a rejection: what has been put right").optional(),
    }}
    submit={({ coupon = null, frequency = null, issueDate = null, maturity = null, ...values }) => {
      const { applicant, rest } = withApplicant(values);
      const debt = { coupon, frequency, issueDate, maturity };

      return api.post("/depository/applications/registers", {}, { ...rest, applicant, debt });
    }}
    done="The application is received."
  />
);

export default function Registers() {
  return (
    <Page title="Registers" actions={admit}>
      <List
        title="Registers of holders"
        path="/registers"
        empty="None yet. The depository gives an issuer access to its own."
        columns={(c) => [
          c.link("Security", "name", ({ isin }) => `/registers/${isin}`),
          c.wide(c.text("ISIN", "isin")),
          c.wide(c.text("Listed", (it) => (it.listed ? "Yes" : "No"))),
          c.wide(c.number("Issued", "issued")),
          c.number("Holders", "holders"),
        ]}
      />
      <Admissions of="registers" actions={apply} />
    </Page>
  );
}
