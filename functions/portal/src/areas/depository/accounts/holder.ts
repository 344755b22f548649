import type { Schema } from "@/api";
import { field } from "@/kit";

type Holder = Schema<"HolderDetails">;

export const holderFields = (it?: Holder) => ({
  holders: field.note("Holders").initial(it?.holders.join("\n")).hint("One on each line, the primary holder first."),
  identityNumber: field.text("Identity or company number").optional().initial(it?.identityNumber),
  address: field.text("Address").optional().initial(it?.address),
  residence: field.text("Residence").optional().initial(it?.residence),
  iban: field.text("IBAN for income").optional().initial(it?.iban),
  withholdTax: field.check("Pay income net of tax").initial(it?.withholdTax),
  mandate: field.text("Pay this third party instead").optional().initial(it?.mandate?.name),
  mandateIban: field.text("Third party’s IBAN").optional().initial(it?.mandate?.iban),
});

type Entered = Omit<Holder, "holders" | "mandate"> & { holders: string; mandate?: string; mandateIban?: string };

export const holderOf = ({ holders, mandate, mandateIban, ...rest }: Entered): Holder => ({
  ...rest,
  holders: holders.split(/\s*\n\s*/),
  mandate: mandate ? { name: mandate, iban: mandateIban } : undefined,
});
