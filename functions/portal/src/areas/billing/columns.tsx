import { useGet, type Schema } from "@/api";
import { field, type Columns } from "@/kit";
import { Payer } from "./Payer";

/** An application's ID is random, and means nothing to its payer. */
const referenceOf = ({ fee, reference }: Schema<"FeeLine">) =>
  fee.endsWith("application") && /^[\da-f]{16}$/.test(reference) ? (
    <span title={reference}>Application</span>
  ) : (
    reference
  );

export const feeColumns =
  (withPayer: boolean): Columns<Schema<"FeeLine">> =>
  (c) => [
    c.wide(c.date("Date", "date")),
    withPayer && c.wide(c.text("Payer", ({ payer }) => <Payer id={payer} />)),
    c.wide(c.words("Fee", "fee")),
    c.named("For", "description"),
    c.wide(c.text("Reference", referenceOf)),
    c.wide(c.money("On a value of", "value")),
    c.money("Net", "net", "currency"),
  ];

export const ageingColumns: Columns<Schema<"Receivable">> = (c) => [
  c.note("Payer", "name"),
  c.wide(c.money("Not yet invoiced", "unbilled")),
  c.wide(c.money("Not due", "notDue")),
  c.wide(c.money("1–30 days late", "upTo30Days")),
  c.wide(c.money("31–60", "upTo60Days")),
  c.wide(c.money("61–120", "upTo120Days")),
  c.wide(c.money("Older", "older")),
  c.money("Outstanding", "outstanding", "currency"),
  c.wide(c.money("In credit", "credit")),
];

/** For finance only. */
export function usePayerField() {
  const payers = useGet("/billing/payers", { limit: 1000 }).data?.items ?? [];

  return field.select("Payer", Object.fromEntries(payers.map(({ id, name }) => [id, `${name} (${id})`])));
}
