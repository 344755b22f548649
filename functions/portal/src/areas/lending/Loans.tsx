import { api, traders } from "@/api";
import { Action, List } from "@/kit";
import { tones, useLendingNames, usePrincipals } from "./names";

export function Loans() {
  const { member, securities } = useLendingNames();
  const principals = usePrincipals();

  return (
    <>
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
          c.wide(c.text("As agent for", ({ principal }) => principal && (principals[principal] ?? principal))),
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
                  confirm="The collateral is sent for settlement. The call is met once it has arrived."
                  submit={() => api.post("/lending/calls/{id}/meet", { id })}
                />
              ),
          ),
        ]}
      />
    </>
  );
}
