import { none } from "./format";
import { useFirmName } from "./names";

/** A firm's name. One that nothing names shows as its ID. */
export const Firm = ({ id }: { id: string | null | undefined }) => (id ? <Known id={id} /> : none);

const Known = ({ id }: { id: string }) => <span title={id}>{useFirmName(id) ?? id}</span>;
