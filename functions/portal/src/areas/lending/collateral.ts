import { field } from "@/kit";

export const collateralFields = (securities: Record<string, string>) => ({
  collateral: field.select("Securities as collateral", securities).optional().hint("Leave it empty for cash."),
  collateralCurrency: field.text("Currency of cash collateral").optional().hint("By default, that of the loan."),
});

export const letterFields = {
  bank: field.text("Issuing bank"),
  reference: field.text("The letter’s reference"),
  amount: field.money("The letter’s amount"),
  expires: field.date("The letter expires"),
};

type Letter = Record<keyof typeof letterFields, string>;

/** Gathers a form's fields of a letter of credit. */
export const withLetter = <T extends Letter>({ bank, reference, amount, expires, ...rest }: T) => ({
  ...rest,
  letter: { bank, reference, amount, expires },
});
