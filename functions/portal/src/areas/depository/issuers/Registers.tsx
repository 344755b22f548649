import { api } from "@/api";
import { Action, field, List, Page } from "@/kit";
import { classes } from "../../market/instruments";
import { staff } from "../roles";

export default function Registers() {
  const admit = (
    <Action
      label="Admit a register"
      roles={staff}
      about="For a security that is not listed. A listed one has its register already."
      fields={{
        isin: field.text("ISIN"),
        name: field.text("Security"),
        issuer: field.text("Issuer"),
        approval: field.text("The Board’s decision"),
        class: field.select("Class", classes).initial("equity"),
        currency: field.text("Currency").initial("EUR"),
        coupon: field.decimal("Coupon", "bonds, %").optional(),
        frequency: field.whole("Coupons a year", "bonds").optional(),
        issueDate: field.date("Issue date").optional(),
        maturity: field.date("Maturity").optional(),
      }}
      submit={({ coupon = null, frequency = null, issueDate = null, maturity = null, ...rest }) =>
        api.post("/registers", {}, { ...rest, debt: { coupon, frequency, issueDate, maturity } })
      }
    />
  );

  return (
    <Page title="Registers" actions={admit}>
      <List
        title="Registers of holders"
        path="/registers"
        empty="None yet. The depository gives an issuer access to its own."
        columns={(c) => [
          c.link("ISIN", "isin", ({ isin }) => `/registers/${isin}`),
          c.note("Security", "name"),
          c.wide(c.text("Listed", (it) => (it.listed ? "Yes" : "No"))),
          c.wide(c.number("Issued", "issued")),
          c.number("Holders", "holders"),
        ]}
      />
    </Page>
  );
}
