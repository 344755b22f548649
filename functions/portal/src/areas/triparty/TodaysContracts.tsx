import { Card, Table } from "@/kit";
import { useContractColumns } from "./contractColumns";
import type { Contract } from "./terms";

export function TodaysContracts({ contracts }: { contracts: Contract[] }) {
  return (
    <Card title="Today’s contracts">
      <Table label="Today’s contracts" rows={[...contracts].reverse()} columns={useContractColumns()} />
    </Card>
  );
}
