import { memberRoles, useGet, useSession } from "@/api";
import { none } from "./format";

const clearingHouse = "00CCP";

/** A member's name, from the public register. A firm that nothing names shows as its ID. */
export function Firm({ id }: { id: string | null | undefined }) {
  const members = useGet("/member-register", { limit: 1000 }, { lasting: true }).data?.items;

  if (!id) return none;
  if (id === clearingHouse) return "The clearing house";

  return (
    <span title={id}>
      {members?.find((member) => member.id === id)?.name ?? (members ? <Participant id={id} /> : id)}
    </span>
  );
}

/** One that only settles is in the depository's directory, which is not public. */
function Participant({ id }: { id: string }) {
  const enabled = useSession().has(...memberRoles, "post-trade");
  const all = useGet("/depository/directory", { limit: 1000 }, { enabled }).data?.items;

  return all?.find((each) => each.id === id)?.name ?? id;
}
