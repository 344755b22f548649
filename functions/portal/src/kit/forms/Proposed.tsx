import type { Waiting } from "@/api";
import { Notice, Secret } from "../layout";

/** What stands in place of the result of an act that waits for a second person. */
export const Proposed = ({ waiting }: { waiting: Waiting }) => (
  <>
    <Notice>{waiting.message} It is on their work queue.</Notice>
    {waiting.key && <Secret>{waiting.key}</Secret>}
  </>
);
