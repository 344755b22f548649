import { api, traders, useToday } from "@/api";
import { Action, field } from "@/kit";
import { collateralFields, letterFields, withLetter } from "./collateral";
import { useLendingNames, usePrincipals } from "./names";

export function NewLoan() {
  const { securities, others } = useLendingNames();
  const principals = usePrincipals("active");
  const terms = {
    side: field.select("You", ["lend", "borrow"]),
    counterparty: field.select("Counterparty", others).hint("You need a master agreement with it."),
    isin: field.select("Security", securities),
    quantity: field.whole("Quantity"),
    startDate: field.date("Start date").initial(useToday()),
    endDate: field.date("End date").optional().hint("Without one, it runs until recalled or returned."),
    feeRate: field.decimal("Fee", "% a year"),
    principal: field.select("The lender is agent for", principals).optional(),
  };
  const proposal = { submitLabel: "Propose", roles: traders, done: "The other party has been asked." };

  return (
    <>
      <Action
        {...proposal}
        label="Loan against a letter of credit"
        fields={{ ...terms, ...letterFields }}
        submit={(loan) => api.post("/loans", {}, withLetter(loan))}
      />
      <Action
        {...proposal}
        label="Propose a loan"
        primary
        fields={{
          ...terms,
          ...collateralFields(securities),
          rebateRate: field.decimal("Rebate on cash", "% a year").optional(),
        }}
        submit={(loan) => api.post("/loans", {}, loan)}
      />
    </>
  );
}
