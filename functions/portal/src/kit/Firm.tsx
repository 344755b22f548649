import { useGet } from "@/api";
import { none } from "./format";

const clearingHouse = "00CCP";

/** A member's name, from the public register. Any other firm shows as its ID. */
export function Firm({ id }: { id: string | null | undefined }) {
  const members = useGet("/member-register", { limit: 1000 }, { lasting: true }).data?.items;

  if (!id) return none;
  if (id === clearingHouse) return "The clearing house";

  return <span title={id}>{members?.find((member) => member.id === id)?.name ?? id}</span>;
}
