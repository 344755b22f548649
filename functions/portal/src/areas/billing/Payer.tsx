import { useGet } from "@/api";
import { format } from "@/kit";

/** For finance only. */
export function Payer({ id }: { id: string | null | undefined }) {
  const payers = useGet("/billing/payers", { limit: 1000 }, { lasting: true }).data?.items;

  return payers?.find((payer) => payer.id === id || payer.joined.includes(id ?? ""))?.name ?? id ?? format.none;
}
