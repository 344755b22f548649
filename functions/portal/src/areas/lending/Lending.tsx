import { api, traders, useToday } from "@/api";
import { Action, field, List, Page } from "@/kit";
import { Agreements, CloseOuts } from "./Agreements";
import { tones, useLendingNames } from "./names";

export default function Lending() {
  const { member, securities } = useLendingNames();

  return (
    <Page title="Securities lending" about="Loans are marked each morning at the previous close." actions={<NewLoan />}>
      <List
        title="Loans"
        path="/loans"
        newestFirst
        pageSize={15}
        every={3}
        columns={(c) => [
          c.link(
            "Security",
            (loan) => securities[loan.isin] ?? loan.isin,
            (loan) => `/loans/${loan.id}`,
          ),
          c.firm("Lender", "lender"),
          c.firm("Borrower", "borrower"),
          c.number("Quantity", "quantity"),
          c.wide(c.money("Value", "value", "currency")),
          c.percent("Fee", "feeRate"),
          c.wide(c.date("Start", "startDate")),
          c.status("Status", (loan) => (loan.offeredCollateral ? "pending" : loan.status), tones),
        ]}
      />
      <List
        title="Margin calls"
        path="/lending/calls"
        newestFirst
        pageSize={8}
        empty="None."
        columns={(c) => [
          c.firm("From", "from"),
          c.firm("To", "to"),
          c.money("Amount", "amount", "currency"),
          c.dateTime("Due", "dueBy"),
          c.status("Status", "status", tones),
          c.actions(
            ({ id, from, status }) =>
              from === member &&
              (status === "open" || status === "missed") && (
                <Action
                  label="Deliver"
                  roles={traders}
                  confirm="The collateral is sent for settlement."
                  submit={() => api.post("/lending/calls/{id}/meet", { id })}
                />
              ),
          ),
        ]}
      />
      <Agreements />
      <CloseOuts />
    </Page>
  );
}

function NewLoan() {
  const { securities, others } = useLendingNames();

  return (
    <Action
      label="Propose a loan"
      submitLabel="Propose"
      primary
      roles={traders}
      fields={{
        side: field.select("You", ["lend", "borrow"]),
        counterparty: field.select("Counterparty", others),
        isin: field.select("Security", securities),
        quantity: field.whole("Quantity"),
        startDate: field.date("Start date").initial(useToday()),
        endDate: field.date("End date").optional().hint("Without one, it runs until recalled or returned."),
        feeRate: field.decimal("Fee", "% a year"),
        rebateRate: field.decimal("Rebate on cash", "% a year").optional(),
        collateral: field.select("Collateral", securities).optional().hint("Leave it empty for cash."),
      }}
      submit={(loan) => api.post("/loans", {}, loan)}
      done="The other party has been asked."
    />
  );
}
