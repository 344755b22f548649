import { Problem } from "@/api";
import { field } from "@/kit";

export const collateralFields = (securities: Record<string, string>) => ({
  collateral: field.select("Collateral", securities).optional().hint("Leave it empty for cash or a letter of credit."),
  collateralCurrency: field.text("Currency of cash").optional().hint("By default, that of the loan."),
  bank: field.text("Letter of credit: bank").optional(),
  reference: field.text("Its reference").optional(),
  amount: field.money("Its amount").optional(),
  expires: field.date("It expires").optional(),
});

type LetterFields = Partial<Record<"bank" | "reference" | "amount" | "expires", string>>;

/** Gathers a form's four fields of a letter of credit, which are all filled in or all empty. */
export function withLetter<T extends LetterFields>({ bank, reference, amount, expires, ...rest }: T) {
  if (bank && reference && amount && expires) return { ...rest, letter: { bank, reference, amount, expires } };
  if (bank ?? reference ?? amount ?? expires)
    throw new Problem("A letter of credit needs its bank, reference, amount and expiry.", "bank");

  return rest;
}
